"""`iec216 train`."""

import argparse

from ..training.lesson import load_lessons
from ..training.progress import Progress, training_record
from ..tui.start import Start
from .app import run_app
from .output import say, tell


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--name", help="the trainee; the app asks if it is left out")
    parser.add_argument("--seed", type=int, metavar="S", help="for the exercises, so that a class gets the same ones")
    parser.add_argument("--list", action="store_true", help="list the lessons, and check a trainer's own")
    parser.add_argument("--record", metavar="NAME", help="print a trainee's training record")


def run(args: argparse.Namespace) -> int:
    if args.list or args.record is not None:
        lessons, problems = load_lessons()
        tell("", problems)
        if args.list:
            say(f"{number}. {lesson.title}" for number, lesson in enumerate(lessons, 1))
        else:
            say(training_record(Progress(args.record), lessons))
        return 0
    return run_app(Start(train=True, trainee=args.name or "", seed=args.seed))
