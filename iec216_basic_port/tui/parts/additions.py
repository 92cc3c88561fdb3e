"""Everything that goes beyond the original, in one place and one order."""

from collections.abc import Sequence
from itertools import groupby, zip_longest

from textual.content import Content

from ..outcomes import Shortcut
from ..widgets import Keyed, pressable, written

_WIDTH = 18  # of a column


class Additions(Keyed):
    """A column for each kind. A click presses the key "shortcut NAME"."""

    def show(self, offered: Sequence[Shortcut]) -> None:
        columns = [
            [Content.styled(kind, "bold $text-muted"), *map(_item, shortcuts)]
            for kind, shortcuts in groupby((each for each in offered if each.kind), key=lambda each: each.kind)
        ]
        rows = zip_longest(*columns, fillvalue=Content())
        self.update(
            Content("\n").join(Content.assemble(*(cell.truncate(_WIDTH, pad=True) for cell in row)) for row in rows)
        )


def _item(shortcut: Shortcut) -> Content:
    return pressable(f"shortcut {shortcut.name}", (f"{written(shortcut.key):<3}", "bold $accent"), shortcut.label)
