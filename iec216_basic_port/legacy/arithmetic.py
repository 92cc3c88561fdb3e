"""How each interpreter calculates, to the last bit. It serves to explain old reports; nothing that we write uses it.

Without /D, LOG and ^ are single precision. The program then subtracts sums of squares that are almost equal, so
its F can depend wholly on how those last bits were rounded.
"""

import math
from collections.abc import Callable
from decimal import Decimal
from functools import lru_cache, reduce
from operator import mul, truediv
from typing import NamedTuple

from ..basic_numbers import SINGLE_BITS, single

_GUARD_BITS = 8
_SINGLE_DIGITS = 7  # a number with more is read in double precision
_WIDTH = SINGLE_BITS + _GUARD_BITS
# Hart's approximation 2524 to log2 between 0.5 and 1 is the quotient of these cubics.
_LOG_ABOVE = (4.8114748, 6.1058521, -8.8626604, -2.0546668)
_LOG_BELOW = (1.0, 6.4278421, 4.5451708, 0.35355341)


class Arithmetic(NamedTuple):
    """`log` and `square` are LOG and ^2. `product` and `quotient` work on what those two return."""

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
    (fraction, own_exponent), exponent = math.frexp(abs(small)), math.frexp(large)[1]
    bits = int(fraction * 2**_WIDTH)
    for _ in range(exponent - own_exponent):
        bits = bits >> 1 | bits & 0b100000
    return _rounded(large + math.copysign(math.ldexp(bits, exponent - _WIDTH), small), guard_bits=3)


def _gw_quotient(a: float, b: float) -> float:
    return single(a / b)


def _gw_log(value: float) -> float:
    if value <= 0:
        raise ValueError("Illegal function call")
    if single(value) == 1:
        return 0.0
    x, exponent = math.frexp(single(value))
    above, below = (
        reduce(lambda total, term: _gw_sum(_product(total, x), term), map(single, cubic))
        for cubic in (_LOG_ABOVE, _LOG_BELOW)
    )
    return _product(_gw_sum(_gw_quotient(above, below), exponent), single(math.log(2)))


def _gw_square(value: float) -> float:
    return _product(single(value), single(value))


def _pc_single(value: float) -> float:
    return _rounded(value, _GUARD_BITS)


def _pc_log(value: float) -> float:
    """The true logarithm, cut off one bit short of single precision."""
    fraction, exponent = math.frexp(math.log(_pc_single(value)))
    return math.ldexp(math.trunc(math.ldexp(fraction, SINGLE_BITS - 1)), exponent - SINGLE_BITS + 1)


def _pc_square(value: float) -> float:
    return _product(_pc_single(value), _pc_single(value))


def _pc_divided(a: float, b: float) -> float:
    """a / b, not yet rounded, by shifting and subtracting. Its last guard bits fall short of the true quotient."""
    (top, top_exponent), (bottom, bottom_exponent) = math.frexp(abs(a)), math.frexp(b)
    remainder, divisor, quotient = int(top * 2**_WIDTH), int(bottom * 2**_WIDTH), 0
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
GW_DOUBLE = Arithmetic(GW_BASIC, True, math.log, _square, mul, truediv, _gw_log(10))
GW_SINGLE = Arithmetic(GW_BASIC, False, _gw_log, _gw_square, _product, _gw_quotient, _gw_log(10))
PC_DOUBLE = Arithmetic(PC_BASIC, True, math.log, _square, mul, truediv, _pc_log(10))
PC_SINGLE = Arithmetic(PC_BASIC, False, _pc_log, _pc_square, _product, _pc_quotient, _pc_log(10))
