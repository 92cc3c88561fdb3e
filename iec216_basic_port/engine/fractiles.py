"""One-sided 95 % fractiles of t and F: the program's curve fits, and the exact values of Appendix C."""

from functools import cache

from .numerics import fractile_cache

CONFIDENCE = 0.95


def fitted_t(f: int) -> float:
    """Student's t, by the curve fit in line 180."""
    return 1.6282 + 0.0001688 * f + 1.8481 / f


def fitted_f0(f_n: int, f_d: int) -> float:
    """F0, by the curve fit in line 200."""
    return 1.9993 / f_n + 10.468 / f_d + 1.8718


@cache
def exact_t(f: int) -> float:
    if f in fractile_cache.T:
        return fractile_cache.T[f]
    from scipy import special

    return float(special.stdtrit(f, CONFIDENCE))


@cache
def exact_f0(f_n: int, f_d: int) -> float:
    if (f_n, f_d) in fractile_cache.F0:
        return fractile_cache.F0[f_n, f_d]
    from scipy import special

    return float(special.fdtri(f_n, f_d, CONFIDENCE))
