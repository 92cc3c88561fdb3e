"""How numbers, tables and cautions are written in every text report."""

from collections.abc import Iterable, Sequence

from ..notices import cautions_in, labelled
from ..safe_text import plain

_LEAST_WHOLE_HOURS, _MOST_WHOLE_HOURS = 100, 1e9  # the times that are written to the hour
_LEAST_PLAIN, _MOST_PLAIN = 1e-4, 1e6  # the numbers that are written without an exponent
_HAIR = 1e-14  # more than the rounding error of a mid-point, as a share of it


def degrees(value: float | None) -> str:
    """To one decimal, as a temperature is written."""
    return "none" if value is None else f"{value:.1f}"


def half_up(value: float, decimals: int) -> str:
    """The value with a half rounded up, as the original does. A mean time is often a mid-point, such as 3474.5."""
    return f"{value * (1 + _HAIR):.{decimals}f}"


def hours(value: float | None) -> str:
    """To the hour, or to four figures where that would say too little or too much."""
    if value is None:
        return "none"
    return f"{value:.0f}" if _LEAST_WHOLE_HOURS <= value < _MOST_WHOLE_HOURS else f"{value:.4g}"


def digits(value: float | None, count: int = 3) -> str:
    """To `count` significant figures, keeping trailing zeros."""
    if value is None:
        return "none"
    if _LEAST_PLAIN <= value < 1:  # as nearly every variance and probability is
        return f"{value:#.{count}g}"
    scientific = f"{value:.{count - 1}e}"
    if value and not _LEAST_PLAIN <= abs(value) < _MOST_PLAIN:
        return scientific
    _, _, exponent = scientific.partition("e")
    decimals = max(0, count - 1 - int(exponent))
    return f"{value:.{decimals}f}"


def table(rows: Sequence[Sequence[str]], left: int = 1, gap: int = 3) -> list[str]:
    """Lines with the first `left` columns aligned left and the others right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    fields = [f"{{:<{width}}}" for width in widths[:left]]
    fields += [f"{{:>{width}}}" for width in widths[left:]]
    pattern = (" " * gap).join(fields)  # such as "{:<8}   {:>5}"
    return [pattern.format(*row).rstrip() for row in rows]


def shortened(text: str, longest: int) -> str:
    return text if len(text) <= longest else f"{text[: longest - 1]}…"


def text_bytes(lines: Iterable[str]) -> bytes:
    """The lines as a text file."""
    return "".join(f"{line}\n" for line in lines).encode("utf-8")


def caution_lines(notices: Iterable[str]) -> list[str]:
    """The cautions among the notices, each marked as one."""
    return [plain(labelled(each)) for each in cautions_in(notices)]
