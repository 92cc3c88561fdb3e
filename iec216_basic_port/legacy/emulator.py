"""The child process that runs a listing: a request as JSON on standard input, and the answer on standard output.

It is run as a script, in the folder that serves as its only drive, so that PC-BASIC (GPL-3) never enters
the product's own process and a listing that waits for ever can be stopped.
"""

import io
import json
import sys
from pathlib import Path

_MOST_SCREEN = 200_000


def main() -> None:
    import pcbasic

    request = json.loads(sys.stdin.read())
    screen = io.BytesIO()
    drive = str(Path.cwd())
    with pcbasic.Session(
        devices={"C": drive, "Z": drive},
        current_device="C",
        double=request["double"],
        input_streams=None,
        output_streams=screen,
    ) as basic:
        basic.execute(f'LOAD "{request["listing"]}"')
        basic.press_keys(request["keys"])
        basic.execute("RUN")
        shown = screen.getvalue()[-_MOST_SCREEN:].decode("cp437")
        error, line = basic.evaluate("ERR"), basic.evaluate("ERL")
        variables = {name: basic.evaluate(name) for name in request["variables"]}
    print(json.dumps({"screen": shown, "error": error, "line": line, "variables": variables}))


if __name__ == "__main__":
    main()
