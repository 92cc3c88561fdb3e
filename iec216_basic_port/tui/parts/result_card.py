"""A result, set off from everything around it."""

from collections.abc import Sequence

from textual.containers import VerticalGroup
from textual.content import Content
from textual.widgets import Digits

from ..widgets import Words, lines

_LINE_OF_TI = r"(?m)^TI \(HIC\).*$"


class ResultCard(VerticalGroup):
    """A TI that may be reported is drawn large. Anything less has a heavy frame and a reversed first line instead."""

    def __init__(self) -> None:
        self._large = Digits()
        self._words = Words()
        super().__init__(self._large, self._words, classes="card")

    def show(self, texts: Sequence[str], ti: float | None = None, failed: bool = False) -> None:
        self.set_class(failed, "-failed")
        self._large.set_class(ti is None, "-absent")
        if ti is not None:
            self._large.update(f"{ti:.1f}")
        if failed:
            first = Content.styled(f" ! {lines(texts[:1]).plain} ", "bold reverse $text-warning")
            self._words.update(Content("\n").join([first, lines(texts[1:])]))
        else:
            self._words.update(lines(texts).highlight_regex(_LINE_OF_TI, style="bold $text-success"))
