"""GW-BASIC's numbers, as far as they show in disc files and reports."""

import math
from decimal import ROUND_HALF_UP, Context, Decimal

SINGLE_BITS = 24
_SINGLE_DIGITS, _DOUBLE_DIGITS = 7, 16
_LEAST_RESTORED, _MOST_RESTORED = 1e-30, 1e30  # well within the range of single precision
# These two are in units of a single-precision number's last bit.
_PRINTING_ERROR = 2e-8  # what is lost by writing it to 16 digits
_TYPING_ERROR = 0.6  # a typed number is held to half a bit, and this leaves a margin


def single(value: float) -> float:
    """What a single-precision variable holds of `value`. Halves go away from zero."""
    fraction, exponent = math.frexp(abs(value))
    bits = math.floor(fraction * 2**SINGLE_BITS + 0.5)
    return math.copysign(math.ldexp(bits, exponent - SINGLE_BITS), value)


def significant(value: float, *, double: bool = True) -> Decimal:
    """The 16 or 7 digits from which BASIC prints a number."""
    context = Context(prec=_DOUBLE_DIGITS if double else _SINGLE_DIGITS, rounding=ROUND_HALF_UP)
    return context.create_decimal(repr(float(value) if double else single(value)))


def printed(value: float) -> str:
    """What PRINT writes for a positive double-precision number, with its sign space and trailing space."""
    number = significant(value).normalize()
    text = f"{number:f}".removeprefix("0")
    if len(text.replace(".", "")) > _DOUBLE_DIGITS:
        power = number.adjusted()
        text = f"{number.scaleb(-power):f}D{power:+03d}"
    return f" {text} "


def as_meant(recorded: float) -> float:
    """The number that was typed: 1044.6 for the 1044.599975585938 that PC-BASIC and our first release recorded."""
    if not recorded % 1:  # a whole number, as nearly every time in an archive is
        return recorded
    if not _LEAST_RESTORED < recorded < _MOST_RESTORED:
        return recorded
    fraction, _ = math.frexp(recorded)
    bits = fraction * 2**SINGLE_BITS  # a whole number, if it was held in single precision
    if abs(bits - round(bits)) >= _PRINTING_ERROR:
        return recorded
    typed = float(f"{recorded:.{_SINGLE_DIGITS}g}")
    return typed if abs(typed - recorded) * bits < _TYPING_ERROR * recorded else recorded
