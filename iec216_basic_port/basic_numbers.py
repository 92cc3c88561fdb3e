"""GW-BASIC's numbers, as far as they show in disc files and reports.

BASIC reads a number of up to seven digits in single precision even into a double-precision variable,
so a typed 1044.6 is held, and recorded, as 1044.599975585938.
"""

import math
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import lru_cache

SINGLE_DIGITS, DOUBLE_DIGITS = 7, 16
_SINGLE_BITS, _DOUBLE_BITS = 24, 56
_GUARD_BITS = 8


def single(value: float, guard_bits: int = _GUARD_BITS) -> float:
    """Round to BASIC's single precision: cut after `guard_bits` spare bits, then halves to even."""
    fraction, exponent = math.frexp(value)
    kept = math.trunc(math.ldexp(fraction, _SINGLE_BITS + guard_bits))
    return math.ldexp(round(kept / 2**guard_bits), exponent - _SINGLE_BITS)


def single_square(value: float) -> float:
    """`value^2` without /D. Multiplication keeps four guard bits, of which the last never breaks a tie."""
    return single(single(value) ** 2, guard_bits=3)


def single_quotient(value: float, divisor: int) -> float:
    """A positive single-precision number over a small whole one."""
    return single(float(_divide(Fraction(value), divisor, _SINGLE_BITS)))


def _divide(value: Fraction, divisor: int, bits: int) -> Fraction:
    """BASIC's shift-and-subtract division, whose last guard bits fall short of the true quotient."""
    width = bits + _GUARD_BITS
    unit = _last_place(value, width)
    remainder, quotient = int(value / unit), 0
    for place in range(width):
        step = (divisor << (width - divisor.bit_length())) >> place
        fits = remainder > step
        remainder -= step * fits
        quotient = 2 * quotient + fits
    return quotient * unit / (1 << (divisor.bit_length() - 1))


def _last_place(value: Fraction, bits: int) -> Fraction:
    return Fraction(2) ** (math.frexp(value)[1] - bits)


@lru_cache(maxsize=4096)
def _held(value: float) -> Fraction:
    """What BASIC holds once a positive number has been typed in its shortest form."""
    _, digits, exponent = Decimal(f"{value:.{DOUBLE_DIGITS}g}").as_tuple()
    shortest = Decimal(repr(value)).as_tuple()
    if len(shortest.digits) < len(digits):
        _, digits, exponent = shortest
    bits = _SINGLE_BITS if len(digits) <= SINGLE_DIGITS else _DOUBLE_BITS
    held = Fraction(int("".join(map(str, digits))))
    for _ in range(-int(exponent)):
        held = _divide(held, 10, bits)
    unit = _last_place(held, bits)
    return round(held / unit) * unit


def as_typed(value: float) -> float:
    """A positive number as BASIC holds it after it has been typed."""
    return value if value == int(value) else float(_held(value))


def significant(value: float, digits: int) -> Decimal:
    """Round to significant digits as BASIC prints: halves away from zero."""
    return Context(prec=digits, rounding=ROUND_HALF_UP).create_decimal_from_float(value)


def _sixteen_digits(value: float) -> Decimal:
    """BASIC scales by ten to a 16-digit whole part, rounds to its own 56 bits, and then to a whole number."""
    if value == int(value):
        return Decimal(int(value))
    held = _held(value)
    power = DOUBLE_DIGITS - 1 - Decimal(float(held)).adjusted()
    scaled = held * Fraction(10) ** power
    unit, half = _last_place(scaled, _DOUBLE_BITS), Fraction(1, 2)
    return Decimal(math.floor(math.floor(scaled / unit + half) * unit + half)).scaleb(-power)


def printed(value: float) -> str:
    """What PRINT writes for a positive typed number, with its sign space and trailing space."""
    number = _sixteen_digits(value).normalize()
    text = f"{number:f}".removeprefix("0")
    if len(text.replace(".", "")) > DOUBLE_DIGITS:
        power = number.adjusted()
        text = f"{number.scaleb(-power):f}D{power:+03d}"
    return f" {text} "


def as_meant(recorded: float) -> float:
    """The number that was typed: 1044.6 for a disc file's 1044.599975585938."""
    if recorded % 1 and 1e-30 < recorded < 1e30:
        bits = math.frexp(recorded)[0] * 2**_SINGLE_BITS  # a whole number, if it was held in single precision
        short = float(f"{recorded:.7g}")
        if abs(bits - round(bits)) < 2e-8 and abs(short - recorded) * bits < 0.6 * recorded:
            return short
    return recorded
