"""Running writers and readers in every order of their file operations, on real files and with no timing.

Each writer is a thread that stops before each operation until it is given a turn. Two orders that leave the same
files, with each writer at the same place and holding the same values, go on alike. Only one is followed further.
"""

import inspect
import io
import os
import re
import threading
import time
import traceback
from contextlib import contextmanager
from itertools import count
from pathlib import Path

import pytest

from iec216_basic_port import DataError
from iec216_basic_port.files.receipts import Receipt

_OPERATIONS = ("stat", "lstat", "replace", "rename", "link", "unlink", "rmdir", "chmod", "utime", "scandir")
_PRIVATE = re.compile(r"\.old-\w+$|\.tmp$")  # names that only one writer knows


class Writer(threading.Thread):
    """`outcome` is what the work returned, or the `DataError` that it raised."""

    def __init__(self, number, work):
        super().__init__(daemon=True)
        self._work = work
        self._turn, self._stopped = threading.Semaphore(0), threading.Semaphore(0)
        self.serials = count(1000 * number)  # in place of chance and the clock
        self._frame = None
        self._has_every_turn = False
        self.is_done = False
        self.outcome = self._defect = None
        self.start()
        self._stopped.acquire()

    def run(self):
        try:
            self.outcome = self._work()
        except DataError as error:
            self.outcome = error
        except BaseException as defect:
            self._defect = defect
        self.is_done = True
        self._stopped.release()

    def do(self, operation, *arguments, **options):
        """Wait for a turn, and then do one operation."""
        if not self._has_every_turn:
            self._frame = inspect.currentframe()
            self._stopped.release()
            self._turn.acquire()
        return operation(*arguments, **options)

    @property
    def state(self):
        """Each call that is under way, with where it stands and what it holds."""
        if self.is_done:
            return str(self.outcome)
        frames = [frame for frame, _ in traceback.walk_stack(self._frame)]
        return tuple((frame.f_code, frame.f_lasti, _values_in(frame)) for frame in frames)

    def finish(self):
        self._has_every_turn = True
        if not self.is_done:
            self.take_turn()

    def take_turn(self):
        self._turn.release()
        self._stopped.acquire()
        if self._defect:
            raise self._defect


def _values_in(frame):
    kinds = bytes | str | int | list | Path | Receipt
    return repr([value for value in frame.f_locals.values() if isinstance(value, kinds)])


class _Stream:
    """An open file, whose reading and writing are operations apart from its opening."""

    def __init__(self, stream):
        self._stream = stream

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._stream.close()

    def __getattr__(self, name):
        method = getattr(self._stream, name)
        if name in ("read", "readall", "write", "truncate"):
            return lambda *arguments: threading.current_thread().do(method, *arguments)
        return method


def _is_the_same_in_any_order(operation, arguments):
    """Whether it only tries a permission, or touches only files that no other writer knows."""
    paths = [str(each) for each in arguments if isinstance(each, Path | str) and os.sep in str(each)]
    only_tries = operation == "rmdir" or (operation == "rename" and paths[0] == paths[1])
    return only_tries or all(map(_PRIVATE.search, paths))


@contextmanager
def _in_turns(folder):
    """Have the writers wait before each operation on a file in `folder`, or in a folder beneath it."""

    def in_turn(operation, wrap=lambda result: result):
        def wait_and_do(path, *arguments, **options):
            writer = threading.current_thread()
            is_ours = isinstance(writer, Writer) and str(path).startswith(str(folder))
            if not (is_ours and (Path(path).suffix or operation.__name__ == "scandir")):
                return operation(path, *arguments, **options)
            if _is_the_same_in_any_order(operation.__name__, [Path(path), *arguments]):
                return operation(path, *arguments, **options)
            return wrap(writer.do(operation, path, *arguments, **options))

        return wait_and_do

    def serial():
        return next(getattr(threading.current_thread(), "serials", None) or count(1))

    with pytest.MonkeyPatch.context() as patch:
        for name in _OPERATIONS:
            patch.setattr(os, name, in_turn(getattr(os, name)))
        patch.setattr(io, "open", in_turn(io.open, _Stream))
        patch.setattr(os, "urandom", lambda size: serial().to_bytes(size))
        patch.setattr(time, "time_ns", serial)
        yield


def files_in(folder):
    return {path: path.read_bytes() for path in sorted(folder.rglob("*")) if path.is_file()}


def every_interleaving(folder, works, check):
    """Call `check(writers, files)` in each state that can be reached from the files as they are. Returns how many.

    A state is also what is left if a writer is stopped dead there, and among the orders that follow it is the one in
    which the other runs to its end alone.
    """
    at_first = files_in(folder)
    reached, orders = set(), [[]]
    with _in_turns(folder):
        while orders:
            for path in files_in(folder):
                path.unlink()
            for path, content in at_first.items():
                path.write_bytes(content)
            order = orders.pop()
            writers = [Writer(number, work) for number, work in enumerate(works, 1)]
            for place in order:
                writers[place].take_turn()
            while True:
                files = files_in(folder)
                state = (tuple(files.items()), *(writer.state for writer in writers))
                if state in reached:
                    break
                reached.add(state)
                check(writers, files)
                ready = [place for place, writer in enumerate(writers) if not writer.is_done]
                if not ready:
                    break
                orders += [[*order, place] for place in ready[1:]]
                order = [*order, ready[0]]
                before = writers[ready[0]].state
                writers[ready[0]].take_turn()
                assert writers[ready[0]].state != before  # or else the rest of this order would be passed over
            for writer in writers:
                writer.finish()
    return len(reached)
