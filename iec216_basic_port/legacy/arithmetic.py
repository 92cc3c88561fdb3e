"""How each interpreter calculates, to the last bit. It serves to explain old reports; nothing that we write uses it.

Without /D, LOG and ^ are single precision. The program then subtracts sums of squares that are almost equal, so
its F can depend wholly on how those last bits were rounded.
"""

import math
from collections.abc import Callable
from decimal import Decimal
from functools import lru_cache
from operator import mul, truediv
from typing import NamedTuple

from ..basic_numbers import SINGLE_BITS, single

_GUARD_BITS = 8
_SINGLE_DIGITS = 7  # a number with more is read in double precision
_WIDTH = SINGLE_BITS + _GUARD_BITS
_THIRD_GUARD_BIT = 0b0010_0000
# Hart's approximation 2524 to log2 between 0.5 and 1 is the quotient of these cubics, highest power first.
_LOG_ABOVE = (4.8114748, 6.1058521, -8.8626604, -2.0546668)
_LOG_BELOW = (1.0, 6.4278421, 4.5451708, 0.35355341)


class Arithmetic(NamedTuple):
    """One interpreter, with /D (`double`) or without it.

    `log` and `square` are LOG and ^2. `product` and `quotient` work on what those two return.
    """

    interpreter: str
    double: bool
    log: Callable[[float], float]
    square: Callable[[float], float]
    product: Callable[[float, float], float]
    quotient: Callable[[float, float], float]
    log_of_ten: float

    def log10(self, value: float) -> float:
        """A time's logarithm, as line 620 works it out."""
        return self.quotient(self.log(value), self.log_of_ten)


def _rounded(value: float, guard_bits: int) -> float:
    """To single precision: cut after `guard_bits` spare bits, and then halves go to even."""
    fraction, exponent = math.frexp(value)
    kept = math.trunc(math.ldexp(fraction, SINGLE_BITS + guard_bits))
    return math.ldexp(round(kept / 2**guard_bits), exponent - SINGLE_BITS)


def _product(a: float, b: float) -> float:
    return _rounded(a * b, guard_bits=3)


def _gw_sum(a: float, b: float) -> float:
    """a + b. The smaller is shifted into line bit by bit, and the third guard bit remembers any that passed it."""
    small, large = sorted((a, b), key=abs)
    fraction, small_exponent = math.frexp(abs(small))
    _, exponent = math.frexp(large)
    bits = int(fraction * 2**_WIDTH)
    for _ in range(exponent - small_exponent):
        bits = (bits >> 1) | (bits & _THIRD_GUARD_BIT)
    shifted = math.copysign(math.ldexp(bits, exponent - _WIDTH), small)
    return _rounded(large + shifted, guard_bits=3)


def _gw_quotient(a: float, b: float) -> float:
    return single(a / b)


def _gw_polynomial(coefficients: tuple[float, ...], x: float) -> float:
    """The polynomial at x by Horner's rule, with each step rounded."""
    total = single(coefficients[0])
    for coefficient in coefficients[1:]:
        total = _gw_sum(_product(total, x), single(coefficient))
    return total


def _gw_log(value: float) -> float:
    """The natural logarithm, from log2 of the number's fraction plus its exponent."""
    if value <= 0:
        raise ValueError("Illegal function call")
    if single(value) == 1:
        return 0.0
    fraction, exponent = math.frexp(single(value))
    log2_of_fraction = _gw_quotient(_gw_polynomial(_LOG_ABOVE, fraction), _gw_polynomial(_LOG_BELOW, fraction))
    log2 = _gw_sum(log2_of_fraction, exponent)
    return _product(log2, single(math.log(2)))


def _gw_square(value: float) -> float:
    return _product(single(value), single(value))


def _pc_single(value: float) -> float:
    return _rounded(value, _GUARD_BITS)


def _pc_log(value: float) -> float:
    """The true logarithm, cut off one bit short of single precision."""
    fraction, exponent = math.frexp(math.log(_pc_single(value)))
    kept = math.trunc(math.ldexp(fraction, SINGLE_BITS - 1))
    return math.ldexp(kept, exponent - SINGLE_BITS + 1)


def _pc_square(value: float) -> float:
    return _product(_pc_single(value), _pc_single(value))


def _pc_divided(a: float, b: float) -> float:
    """a / b, not yet rounded, by shifting and subtracting. Its last guard bits fall short of the true quotient."""
    top, top_exponent = math.frexp(abs(a))
    bottom, bottom_exponent = math.frexp(b)
    remainder = int(top * 2**_WIDTH)
    divisor = int(bottom * 2**_WIDTH)
    quotient = 0
    for place in range(_WIDTH):
        quotient *= 2
        if remainder > divisor >> place:
            remainder -= divisor >> place
            quotient += 1
    return math.copysign(math.ldexp(quotient, top_exponent - bottom_exponent - _WIDTH + 1), a)


def _pc_quotient(a: float, b: float) -> float:
    return _pc_single(_pc_divided(a, b))


@lru_cache(maxsize=4096)
def as_pc_basic_holds(value: float) -> float:
    """The number as PC-BASIC reads it, in single precision even for a double: 1044.6 becomes 1044.599975585938."""
    sign, digits, exponent = Decimal(repr(value)).as_tuple()
    if value % 1 == 0 or len(digits) > _SINGLE_DIGITS:
        return value
    held = float("".join(map(str, digits)))
    for _ in range(-int(exponent)):
        held = _pc_divided(held, 10)
    return _pc_single(-held if sign else held)


def _square(value: float) -> float:
    return value * value


GW_BASIC, PC_BASIC = "GW-BASIC", "PC-BASIC"
# The 10 of line 620 is a single-precision constant, so /D does not help its logarithm.
GW_DOUBLE = Arithmetic(
    GW_BASIC, double=True, log=math.log, square=_square, product=mul, quotient=truediv, log_of_ten=_gw_log(10)
)
PC_DOUBLE = GW_DOUBLE._replace(interpreter=PC_BASIC, log_of_ten=_pc_log(10))
GW_SINGLE = GW_DOUBLE._replace(double=False, log=_gw_log, square=_gw_square, product=_product, quotient=_gw_quotient)
PC_SINGLE = PC_DOUBLE._replace(double=False, log=_pc_log, square=_pc_square, product=_product, quotient=_pc_quotient)
