"""How numbers and tables are written in every text report."""

from collections.abc import Sequence


def degrees(value: float | None) -> str:
    return "none" if value is None else f"{value:.1f}"


def half_up(value: float, decimals: int) -> str:
    """For a mean time, which is often a mid-point such as 3474.5. The original rounds those up."""
    return f"{value * (1 + 1e-14):.{decimals}f}"


def hours(value: float | None) -> str:
    """To the hour, or to four figures where that would say too little or too much."""
    if value is None:
        return "none"
    return f"{value:.0f}" if 100 <= value < 1e9 else f"{value:.4g}"


def digits(value: float | None, count: int = 3) -> str:
    """To `count` significant figures, keeping trailing zeros."""
    if value is None:
        return "none"
    scientific = f"{value:.{count - 1}e}"
    if value and not 1e-4 <= abs(value) < 1e6:
        return scientific
    power = int(scientific.partition("e")[2])
    return f"{value:.{max(0, count - 1 - power)}f}"


def table(rows: Sequence[Sequence[str]], left: int = 1, gap: int = 3) -> list[str]:
    """Lines with the first `left` columns aligned left and the others right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    pattern = (" " * gap).join(f"{{:{'<' if place < left else '>'}{width}}}" for place, width in enumerate(widths))
    return [pattern.format(*row).rstrip() for row in rows]
