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
_MOST_DOUBLINGS = 10  # or halvings, of the first guess at a limit
_FAR_BELOW = 100  # in log-likelihood: too far below the top to start a climb from
_LEAST_FALL = 1e-12  # in log-likelihood, which keeps r above zero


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
        x = (x - likelihood.x_mean) / likelihood.x_scale
        y = (y - likelihood.y_mean) / likelihood.y_scale
        z = likelihood.distribution.quantile(share)

        # The claim is a plane, normal · (γ0, γ1, θ) = z, on which the log-likelihood is concave too.
        normal = np.array([-1, -x, y])
        along, _ = np.linalg.qr(np.array([[-x, y], [1, 0], [0, 1]]))  # two directions in it, at right angles
        gap = z - normal @ top.point
        lean = self._covariance @ normal
        with np.errstate(all="ignore"):
            start = top.point + lean * gap / (normal @ lean)  # the plane's top, if the bowl were a parabola
            if likelihood.terms(start).value <= top.value - _FAR_BELOW:
                start = np.array([-z, 0, 0]) + np.array([y, 0, 1]) / (2 + abs(y))  # a level line with a wide scatter
            best = likelihood.climb(start, along)

            r = math.sqrt(2 * max(top.value - best.value, _LEAST_FALL))
            theta_ratio = best.point[2] / top.point[2]
            information_ratio = np.linalg.det(along.T @ best.hessian @ along) / np.linalg.det(-top.hessian)
            q = theta_ratio**3 * np.linalg.norm(best.gradient) * np.sqrt(information_ratio)
            correction = np.log(q / r) / r
        if math.isfinite(correction):
            r += float(correction)
        return math.copysign(1, gap) * r


def distance_to_limit(root_at: Callable[[float], float], guess: float) -> float | None:
    """How far from the estimate `root_at`, which grows with the distance, reaches Z. None if it never does.

    The guess is doubled, or halved, until it passes that distance, which then lies between the last two guesses.
    """
    excess = cache(lambda distance: root_at(distance) - Z)
    too_near = excess(guess) < 0
    factor = 2.0 if too_near else 0.5
    for _ in range(_MOST_DOUBLINGS):
        next_too_near = excess(guess * factor) < 0
        if next_too_near != too_near:
            return float(optimize.brentq(excess, guess, guess * factor, xtol=1e-7 * guess))
        guess *= factor
    return None if too_near else 0.0
