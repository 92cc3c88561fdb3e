"""The child process that runs a listing: a request as JSON on standard input, and the answer on standard output.

It is run as a script, in the folder that serves as its only drive, so that PC-BASIC (GPL-3) never enters
the product's own process and a listing that waits for ever can be stopped.
"""

import io
import json
import sys
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

_MOST_SCREEN = 200_000  # bytes of what the listing printed, counted from the end


class Emulator:
    """PC-BASIC with a listing loaded from `drive`. It can be run again and again."""

    def __init__(self, drive: Path, listing: str, double: bool) -> None:
        import pcbasic

        self._screen = io.BytesIO()
        self._basic = pcbasic.Session(
            devices={"C": str(drive), "Z": str(drive)},
            current_device="C",
            double=double,
            input_streams=None,
            output_streams=self._screen,
        )
        self._basic.execute(f'LOAD "{listing}"')

    def run(self, keys: str, variables: Sequence[str]) -> dict[str, Any]:
        basic = self._basic
        basic.press_keys(keys)
        basic.execute("RUN")
        return {
            "screen": self._screen.getvalue()[-_MOST_SCREEN:].decode("cp437"),
            "error": basic.evaluate("ERR"),
            "line": basic.evaluate("ERL"),
            "variables": {name: basic.evaluate(name) for name in variables},
        }

    def close(self) -> None:
        self._basic.close()


def main() -> None:
    request = json.loads(sys.stdin.read())
    with closing(Emulator(Path.cwd(), request["listing"], request["double"])) as emulator:
        answer = emulator.run(request["keys"], request["variables"])
    print(json.dumps(answer))


if __name__ == "__main__":
    main()
