"""From a key to the finished frame, on a pseudo-terminal of 160 by 48. POSIX only."""

import fcntl
import os
import pty
import select
import statistics
import struct
import subprocess
import sys
import termios
import time
from contextlib import contextmanager

DOWN, FIXED_AXES, F2 = b"\x1b[B", b"\x06", b"\x1bOQ"
_QUIET = 0.15  # seconds with no output, after which the frame is taken to have been finished


def _settled(terminal, patience):
    """When the last byte of a burst of output came."""
    last = None
    while select.select([terminal], [], [], _QUIET if last else patience)[0]:
        os.read(terminal, 1 << 20)
        last = time.perf_counter()
    return last


@contextmanager
def started(words, environment, keys=()):
    """A program on a terminal of its own, after `keys`. Yields a function that times one more key."""
    terminal, side = pty.openpty()
    fcntl.ioctl(side, termios.TIOCSWINSZ, struct.pack("HHHH", 48, 160, 0, 0))
    environment = environment | {"TERM": "xterm-256color", "LANG": "C.UTF-8", "COLUMNS": "160", "LINES": "48"}
    child = subprocess.Popen([sys.executable, *words], stdin=side, stdout=side, stderr=side, env=environment)

    def press(key):
        start = time.perf_counter()
        os.write(terminal, key)
        return _settled(terminal, 10) - start

    try:
        _settled(terminal, 20)
        while _settled(terminal, 1.5):
            pass
        for key in keys:
            press(key)
        while _settled(terminal, 1):
            pass
        yield press
    finally:
        child.kill()
        child.wait()
        os.close(terminal)
        os.close(side)


def key_times(peers, environment, presses=30):
    """Medians for a bare Textual list, the menu, and a graph with other axes and by another method, taken in turn."""
    example = ["-m", "iec216_basic_port", "--example"]
    with (
        started([*peers, "option_list"], environment) as bare,
        started(example, environment, [b" "]) as menu,
        started(example, environment, [b" ", DOWN, DOWN, DOWN, b"\r", b" "]) as graph,
    ):
        rounds = [(bare(DOWN), menu(DOWN), graph(FIXED_AXES), graph(F2)) for _ in range(presses)]
    return [statistics.median(times) for times in zip(*rounds, strict=True)]
