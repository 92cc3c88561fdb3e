"""`iec216 train`."""

import argparse
from pathlib import Path

from ..errors import DataError, quoted
from ..training.lesson import Lesson, load_lessons
from ..training.progress import Progress, all_progress
from ..training.records import class_csv, class_list, training_record
from ..tui.start import Start
from .app import run_app
from .arguments import add_force
from .output import say, tell, write_file, write_stdout


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--name", help="the trainee; the app asks if it is left out")
    parser.add_argument("--seed", type=int, metavar="S", help="for the exercises, so that a class gets the same ones")
    parser.add_argument("--list", action="store_true", help="list the lessons, and check a trainer's own")
    whose = parser.add_mutually_exclusive_group()
    whose.add_argument("--record", metavar="NAME", help="print a trainee's training record")
    whose.add_argument(
        "--class", dest="whole_class", action="store_true", help="list all trainees, and what they missed"
    )
    parser.add_argument("--format", choices=["text", "csv"], help="of the class list; -o NAME.csv implies csv")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="write the class list to this file")
    add_force(parser)


def run(args: argparse.Namespace) -> int:
    if (args.format or args.output) and (args.list or not args.whole_class):
        raise DataError("--format and -o are for the class list: give --class, without --list.")
    if not (args.list or args.whole_class or args.record is not None):
        return run_app(Start(train=True, trainee=args.name or "", seed=args.seed))
    lessons, problems = load_lessons()
    tell("", problems)
    if args.list:
        say(f"{number}. {lesson.title}" for number, lesson in enumerate(lessons, 1))
    elif args.whole_class:
        _list_class(args, lessons)
    else:
        say(training_record(_known(args.record), lessons))
    return 0


def _known(name: str) -> Progress:
    """Under the name as the trainee spelt it."""
    progress, trainees = Progress(name), all_progress()[0]
    if progress.finished or progress.damaged:
        return next((other for other in trainees if other.path == progress.path), progress)
    names = ", ".join(f'"{other.trainee}"' for other in trainees)
    known = f"The trainees with a record are {names}." if names else "Nobody has finished a lesson yet."
    raise DataError(f"There is no training record for {quoted(progress.trainee)}. {known}")


def _list_class(args: argparse.Namespace, lessons: list[Lesson]) -> None:
    trainees, problems = all_progress()
    tell("", problems)
    as_csv = args.format == "csv" if args.format else bool(args.output and args.output.suffix.lower() == ".csv")
    text = class_csv(trainees, lessons) if as_csv else "".join(f"{line}\n" for line in class_list(trainees, lessons))
    if args.output:
        content = text.encode("utf-8-sig" if as_csv else "utf-8")  # Excel needs the mark
        write_file(args.output, content, [progress.path for progress in trainees], force=args.force)
    else:
        write_stdout(text.encode("utf-8") if as_csv else text)
