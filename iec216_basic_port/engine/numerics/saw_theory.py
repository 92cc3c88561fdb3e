"""Saw's coefficients from theory, for groups that Appendix E lacks.

Given w, the m-th of n standard normal order statistics, the r = m - 1 below it are independent normals
truncated at w. With d = w - y, D = Σd and Q = Σd², every moment needed is one integral over w.
"""

import numpy as np
from scipy import special

_TAIL = 1e-15
_POINTS = 2001


def derive(n: int, m: int) -> tuple[float, float, float, float]:
    """μ, α, β and ε. μ makes (1) unbiased; α and β make (2) unbiased with the least variance."""
    lowest = special.ndtri(special.betaincinv(m, n - m + 1, _TAIL))
    highest = -special.ndtri(special.betaincinv(n - m + 1, m, _TAIL))
    w = np.linspace(lowest, highest, _POINTS)
    log_density = (m - 1) * special.log_ndtr(w) + (n - m) * special.log_ndtr(-w) - w**2 / 2
    weight = special.softmax(log_density)

    # The moments of d, given w.
    m1 = w + np.exp(-(w**2) / 2 - special.log_ndtr(w)) / np.sqrt(2 * np.pi)
    m2 = w * m1 + 1
    m3 = w * m2 + 2 * m1
    m4 = w * m3 + 3 * m2

    r = m - 1.0
    mu = 0.0 if n == 2 * m - 1 else float((weight @ w) / (weight @ m1))
    epsilon = float(weight @ ((w - mu * m1) ** 2 + mu**2 * (m2 - m1**2) / r))
    if m == 2:  # Q and D² are the same number
        return mu, float(1 / (weight @ m2)), 0.0, epsilon

    # How many ordered pairs, triples and quadruples of different specimens there are.
    r2, r3, r4 = r * (r - 1), r * (r - 1) * (r - 2), r * (r - 1) * (r - 2) * (r - 3)
    means = np.array([weight @ (r * m2), weight @ (r * m2 + r2 * m1**2)])  # of Q and D²
    qq = weight @ (r * m4 + r2 * m2**2)
    qd = weight @ (r * m4 + r2 * (m2**2 + 2 * m3 * m1) + r3 * m2 * m1**2)
    dd = weight @ (r * m4 + r2 * (3 * m2**2 + 4 * m3 * m1) + 6 * r3 * m2 * m1**2 + r4 * m1**4)
    direction = np.linalg.solve([[qq, qd], [qd, dd]], means)
    alpha, beta = direction / (direction @ means)
    return mu, float(alpha), float(beta), epsilon
