"""GW-BASIC's PRINT USING and TAB, as PC-BASIC performs them."""

from decimal import ROUND_HALF_UP, Decimal

from ..basic_numbers import DOUBLE_DIGITS, SINGLE_DIGITS, significant, single


def using(mask: str, value: float, *, double: bool = True) -> str:
    """`value` in a mask such as "###.#" or "#.##^^^^". A single-precision variable has E for D.

    A number too long for its mask is printed whole, after a "%".
    """
    before, _, after = mask.removesuffix("^^^^").partition(".")
    number = abs(value if double else single(value))
    if mask.endswith("^"):
        text = _scientific(number, len(before) - 1, len(after), double)
    else:
        text = _fixed(number, len(after), double)
    sign = "-" if value < 0 else ""
    if text.startswith(".") and len(sign + text) < len(mask):
        text = "0" + text
    return (sign + text).rjust(len(mask)) if len(sign + text) <= len(mask) else f"%{sign}{text}"


def _digits(number: float, decimals: int, double: bool) -> str:
    """The number's digits down to that decimal place. It is scaled in its own precision, and halves go up."""
    if double:
        scaled = significant(number, DOUBLE_DIGITS).scaleb(decimals)
    else:
        scaled = Decimal(single(number * 10.0**decimals))
        if scaled.adjusted() >= SINGLE_DIGITS:
            scaled = significant(number, SINGLE_DIGITS).scaleb(decimals)
    return str(int(scaled.to_integral_value(ROUND_HALF_UP)))


def _fixed(number: float, decimals: int, double: bool) -> str:
    if not decimals:
        return _digits(number, 0, double)
    if significant(number, DOUBLE_DIGITS).scaleb(decimals) < 1:  # no digit to round up: 0.07 prints as 0.0
        return "." + "0" * decimals
    digits = _digits(number, decimals, double).zfill(decimals)
    return f"{digits[:-decimals]}.{digits[-decimals:]}"


def _scientific(number: float, before: int, after: int, double: bool) -> str:
    letter = "D" if double else "E"
    if number == 0:
        return f".{'0' * after}{letter}+00"
    power = significant(number, DOUBLE_DIGITS).adjusted() + 1 - before  # before rounding: see `loses_carry`
    digits = _digits(number, after - power, double)
    return f"{digits[:before]}.{digits[before : before + after]}{letter}{power:+03d}"


def loses_carry(mask: str, value: float, *, double: bool = True) -> bool:
    """Whether `using` prints a tenth of `value`.

    When rounding carries into a new digit, as from 0.0997 to 0.10, the original leaves the exponent as it was.
    """
    return float(using(mask, value, double=double).lstrip("%").replace("D", "E")) < value / 2


def tab(text: str, column: int) -> str:
    """`text` brought to `column`, counted from 1, on a new line if it is already past it."""
    used = len(text.rpartition("\n")[2])
    return text + " " * (column - 1 - used) if used < column else text + "\r\n" + " " * (column - 1)
