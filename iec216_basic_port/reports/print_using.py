"""GW-BASIC's PRINT USING and TAB."""

from decimal import ROUND_HALF_UP, Decimal

from ..basic_numbers import significant


def using(mask: str, value: float, *, double: bool = True) -> str:
    """`value` in a mask such as "###.#" or "#.##^^^^". A single-precision variable has E for D.

    A number too long for its mask is printed whole, after a "%".
    """
    before, _, after = mask.removesuffix("^^^^").partition(".")
    number = significant(abs(value), double=double)
    if mask.endswith("^"):
        text = _scientific(number, len(before) - 1, len(after), "D" if double else "E")
    else:
        text = _fixed(number, len(after))
    sign = "-" if value < 0 else ""
    if text.startswith(".") and len(sign + text) < len(mask):
        text = "0" + text
    signed = sign + text
    return signed.rjust(len(mask)) if len(signed) <= len(mask) else f"%{signed}"


def _digits(number: Decimal, decimals: int) -> str:
    """The number's digits down to that decimal place. Halves go up."""
    return str(int(number.scaleb(decimals).to_integral_value(ROUND_HALF_UP)))


def _fixed(number: Decimal, decimals: int) -> str:
    digits = _digits(number, decimals).zfill(decimals)
    return f"{digits[:-decimals]}.{digits[-decimals:]}" if decimals else digits


def _scientific(number: Decimal, before: int, after: int, letter: str) -> str:
    """The number with so many digits before and after its point, and then its exponent."""
    if number == 0:
        return f".{'0' * after}{letter}+00"
    power = number.adjusted() + 1 - before
    digits = _digits(number, after - power)
    power += len(digits) - before - after  # rounding may carry into a new digit
    return f"{digits[:before]}.{digits[before : before + after]}{letter}{power:+03d}"


def tab(text: str, column: int) -> str:
    """`text` brought to `column`, counted from 1, on a new line if it is already past it."""
    _, _, last_line = text.rpartition("\n")
    if len(last_line) >= column:
        return text + "\r\n" + " " * (column - 1)
    return text + " " * (column - 1 - len(last_line))
