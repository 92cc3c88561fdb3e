"""Confidence limits from the profile likelihood, corrected for small samples.

The signed root r of twice the fall in log-likelihood is normal only in large samples. Barndorff-Nielsen's
r* = r + ln(q/r)/r is very nearly so in small ones. q is Fraser, Reid and Wu's, in which every time, a survivor's
too, moves with the line and the scatter.
"""

import math
from collections.abc import Callable, Sequence
from functools import cache

import numpy as np
from scipy import optimize, special

from ...data import Group
from ..fractiles import CONFIDENCE
from .distributions import Distribution
from .log_likelihood import Likelihood

Z = float(special.ndtri(CONFIDENCE))
_MOST_DOUBLINGS = 10
_FAR_BELOW = 100  # in log-likelihood


class Profile:
    """How unlikely a claim about a life is, for groups whose likelihood has a maximum."""

    def __init__(self, groups: Sequence[Group], distribution: Distribution) -> None:
        with np.errstate(all="ignore"):
            self._likelihood = Likelihood(groups, distribution)
            self._top = self._likelihood.top()
        self._covariance = np.linalg.inv(-self._top.hessian)

    def root(self, x: float, share: float, y: float) -> float:
        """r* for the claim that at `x` this `share` fails by log10 hours `y`. It is positive if they last longer."""
        likelihood, top = self._likelihood, self._top
        x, y = (x - likelihood.x_mean) / likelihood.x_scale, (y - likelihood.y_mean) / likelihood.y_scale
        # The claim is a plane, normal · (γ0, γ1, θ) = z, on which the log-likelihood is concave too.
        normal, z = np.array([-1, -x, y]), likelihood.distribution.quantile(share)
        along = np.linalg.qr(np.array([[-x, y], [1, 0], [0, 1]]))[0]
        gap, lean = z - normal @ top.point, self._covariance @ normal
        with np.errstate(all="ignore"):
            start = top.point + lean * gap / (normal @ lean)  # where the top would be if the bowl were a parabola
            if not likelihood.terms(start).value > top.value - _FAR_BELOW:
                start = np.array([-z, 0, 0]) + np.array([y, 0, 1]) / (2 + abs(y))  # a level line with a wide scatter
            best = likelihood.climb(start, along)
            r = math.sqrt(2 * max(top.value - best.value, 1e-12))
            information = np.linalg.det(along.T @ best.hessian @ along) / np.linalg.det(-top.hessian)
            q = (best.point[2] / top.point[2]) ** 3 * np.linalg.norm(best.gradient) * np.sqrt(information)
            correction = np.log(q / r) / r
        return math.copysign(1, gap) * float(r + (correction if math.isfinite(correction) else 0))


def distance_to_limit(root_at: Callable[[float], float], guess: float) -> float | None:
    """How far from the estimate `root_at`, which grows with the distance, reaches Z. None if it never does."""
    excess = cache(lambda distance: root_at(distance) - Z)
    factor = 2.0 if excess(guess) < 0 else 0.5
    for _ in range(_MOST_DOUBLINGS):
        if (excess(guess * factor) < 0) != (excess(guess) < 0):
            return float(optimize.brentq(excess, guess, guess * factor, xtol=1e-7 * guess))
        guess *= factor
    return None if factor > 1 else 0.0
