"""The app in a process of its own, given bytes through a pseudo-terminal as a real one sends them."""

import os
import re
import select
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

import pytest

from ..support import FIXTURES, ROOT

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no pseudo-terminals of this kind")

SHIFT, SHIFT_Y = b"\x1b[57441;2u", b"\x1b[121;2;89u"


class Terminal:
    def __init__(self, end, process):
        self._end, self.process, self.output = end, process, b""

    def send(self, keys, expected):
        """Returns what was drawn until `expected` appeared."""
        start, deadline = len(self.output), time.monotonic() + 60
        os.write(self._end, keys)
        while expected not in (drawn := re.sub(rb"\x1b\[[0-9;?<>$]*[A-Za-z]", b"", self.output[start:])):
            assert time.monotonic() < deadline, drawn.decode(errors="replace")
            if select.select([self._end], [], [], 0.1)[0]:
                self.output += os.read(self._end, 65536)
        return drawn

    def status(self):
        with suppress(OSError):  # the far end closes
            while select.select([self._end], [], [], 60)[0] and os.read(self._end, 65536):
                pass
        return self.process.wait(10)


@contextmanager
def terminal(*words, term="xterm-256color", prelude="", stdout=None):
    near, far = os.openpty()
    code = f"{prelude}\nimport sys; from iec216_basic_port.cli.main import main; sys.exit(main())"
    env = os.environ | {"TERM": term, "COLUMNS": "80", "LINES": "24", "PYTHONIOENCODING": "utf-8"}
    command = [sys.executable, "-c", code, *map(str, words)]
    with subprocess.Popen(command, stdin=far, stdout=stdout or far, stderr=far, cwd=ROOT, env=env) as process:
        os.close(far)
        try:
            yield Terminal(near, process)
        finally:
            process.kill()
            os.close(near)


def test_modifiers_stray_bytes_and_a_drag_on_the_linux_console():
    with terminal(FIXTURES / "EXAMPLE", term="linux") as user:
        user.send(b"", b"group 1 of 3")
        assert b"group 2" not in user.send(SHIFT + b"\0" + SHIFT_Y, b"Move to the value")
        old_style_move = b"\x1b[MC\xc8\xa0"
        user.send(b"\r240\xb0\x7f" + old_style_move + b"\rnnn", b"225.3 (11.3)")
        drag = b"\x1b[<0;8;6M\x1b[<32;14;6M\x1b[<0;14;6m"
        assert b"New data set" not in user.send(drag + b"\x1bOQ", b"curve-fit") + user.send(b"\x1bOQ", b"method: exact")
        user.send(b"\x1b[M (&\x1b[M#(&", b"New data set")  # an old-style click
        user.send(b"\x1b[B" * 3 + b"\r", b"individual points")
        assert user.output.isascii()
        user.send(b"\x11", b"")
        assert user.status() == 0


def test_a_crash_of_the_input_thread_does_not_exit_with_0():
    prelude = "from textual.drivers.linux_driver import LinuxDriver; LinuxDriver.run_input_thread = lambda self: 1 / 0"
    with terminal(prelude=prelude) as user:
        user.send(b"", b"ZeroDivisionError")
        assert user.status() == 1


def test_redirected_output_is_refused():
    with terminal("--example", stdout=subprocess.DEVNULL) as user:
        user.send(b"", b"iec216 report FILE")
        assert user.status() == 2
