"""How numbers, tables and cautions are written in every text report."""

from collections.abc import Iterable, Sequence

from ..notices import cautions_in, labelled
from ..safe_text import plain

_WHOLE_HOURS = (100, 1e9)  # the times that are written to the hour
_WITHOUT_EXPONENT = (1e-4, 1e6)
_HAIR = 1e-14  # more than the rounding error of a mid-point, as a share of it


def degrees(value: float | None) -> str:
    return "none" if value is None else f"{value:.1f}"


def half_up(value: float, decimals: int) -> str:
    """The value with a half rounded up, as the original does. A mean time is often a mid-point, such as 3474.5."""
    return f"{value * (1 + _HAIR):.{decimals}f}"


def hours(value: float | None) -> str:
    """To the hour, or to four figures where that would say too little or too much."""
    if value is None:
        return "none"
    least, most = _WHOLE_HOURS
    return f"{value:.0f}" if least <= value < most else f"{value:.4g}"


def digits(value: float | None, count: int = 3) -> str:
    """To `count` significant figures, keeping trailing zeros."""
    if value is None:
        return "none"
    if _WITHOUT_EXPONENT[0] <= value < 1:  # as nearly every variance and probability is
        return f"{value:#.{count}g}"
    scientific = f"{value:.{count - 1}e}"
    least, most = _WITHOUT_EXPONENT
    if value and not least <= abs(value) < most:
        return scientific
    power = int(scientific.partition("e")[2])
    return f"{value:.{max(0, count - 1 - power)}f}"


def table(rows: Sequence[Sequence[str]], left: int = 1, gap: int = 3) -> list[str]:
    """Lines with the first `left` columns aligned left and the others right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    pattern = (" " * gap).join(f"{{:{'<' if place < left else '>'}{width}}}" for place, width in enumerate(widths))
    return [pattern.format(*row).rstrip() for row in rows]


def shortened(text: str, longest: int) -> str:
    return text if len(text) <= longest else f"{text[: longest - 1]}…"


def caution_lines(notices: Iterable[str]) -> list[str]:
    """The cautions among the notices, each marked as one."""
    return [plain(labelled(each)) for each in cautions_in(notices)]
