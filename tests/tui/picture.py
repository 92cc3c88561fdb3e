"""Draw the README's picture from the real app: python -m tests.tui.picture"""

import asyncio
import os
import re
import tempfile

from iec216_basic_port.files.storage import FOLDER_VARIABLE

from ..support import ROOT
from .driver import running


async def main():
    async with running((120, 30), example=True) as user:
        await user.type(" ")
        picture = user.app.export_screenshot(title="iec216 --example", simplify=True)
    picture = re.sub(r"@font-face \{.*?\}|<!--.*?-->", "", picture, flags=re.DOTALL)  # fetch nothing when shown
    (ROOT / "iec216_basic_port" / "manual" / "app.svg").write_text(picture, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as os.environ[FOLDER_VARIABLE]:
        asyncio.run(main())
