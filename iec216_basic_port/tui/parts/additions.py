"""Everything that goes beyond the original, in one place and one order."""

from collections.abc import Sequence
from itertools import zip_longest

from textual.content import Content

from ..outcomes import Shortcut
from ..widgets import Keyed, pressable, written

_WIDTH = 18  # of a column


class Additions(Keyed):
    """A column for each kind. A click presses the key "shortcut NAME"."""

    def show(self, offered: Sequence[Shortcut]) -> None:
        columns = []
        for kind, shortcuts in by_kind(offered).items():
            heading = Content.styled(kind, "bold $text-muted")
            columns.append([heading, *map(_item, shortcuts)])
        rows = []
        for cells in zip_longest(*columns, fillvalue=Content()):
            rows.append(Content("").join(cell.truncate(_WIDTH, pad=True) for cell in cells))
        self.update(Content("\n").join(rows))


def by_kind(offered: Sequence[Shortcut]) -> dict[str, list[Shortcut]]:
    """The shortcuts under their headings. One that has no kind, such as Quit, is no addition and is left out."""
    kinds: dict[str, list[Shortcut]] = {}
    for shortcut in offered:
        if shortcut.kind:
            kinds.setdefault(shortcut.kind, []).append(shortcut)
    return kinds


def _item(shortcut: Shortcut) -> Content:
    return pressable(f"shortcut {shortcut.name}", (f"{written(shortcut.key):<3}", "bold $accent"), shortcut.label)
