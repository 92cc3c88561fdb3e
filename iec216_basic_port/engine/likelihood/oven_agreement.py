"""Whether the ovens of a destructive test do follow one curve, shifted by the Arrhenius law."""

import numpy as np
from scipy import optimize, special

from ...notices import caution
from ..fractiles import CONFIDENCE
from .shifted_spline import Refit, Spline

_SIGNIFICANCE = 0.01  # the smoothing makes these tests rough, so they ask for strong evidence
_STIFF = 0.4  # parameters for each mean; with more, the curve would zigzag from one oven's means to another's


def _excess(f: float, added: float, freedom: float) -> float:
    """F/F0, by which (17b) raises a variance, when F is significant, and otherwise 1."""
    if added < 0.5 or f <= special.fdtri(added, freedom, 1 - _SIGNIFICANCE):
        return 1.0
    return f / float(special.fdtri(added, freedom, CONFIDENCE))


def _zigzag(spline: Spline) -> float:
    """On one curve the shifted means fall steadily from their peak, whatever its shape, but for their scatter."""
    means = spline.means
    if not means.within:
        return 1.0
    order = means.shifted(spline.shift).argsort()
    order = order[means.value[order].argmax() :]
    steady = optimize.isotonic_regression(means.value[order], weights=means.count[order], increasing=False)
    squares = means.count[order] @ (means.value[order] - steady.x) ** 2
    pooled, freedom = len(order) - len(steady.weights) + 1, means.count.sum() - len(means.value)
    return _excess(squares / pooled / (means.within / freedom), pooled, freedom)


def compare_ovens(spline: Spline, notices: list[str]) -> float:
    """Test whether each oven needs a shift, or a shape, of its own. Gives the factor for the variance."""
    means = spline.means
    stiff = spline.stiffened(_STIFF * len(means.value))
    u = means.shifted(spline.shift)
    ovens = [means.place == place for place in np.unique(means.place)]
    shifts = [oven * stiff.slope(u) for oven in ovens[2:]]
    shapes = [oven * (u - u.mean()) ** power for oven in ovens[1:] for power in range(3)]
    common, own_shift, own_shape = stiff.refit(), stiff.refit(*shifts), stiff.refit(*shifts, *shapes)
    noise = means.noise(own_shape)

    def gain(narrow: Refit, wide: Refit) -> float:
        added = wide.parameters - narrow.parameters
        return _excess((narrow.squares - wide.squares) / max(added, 0.5) / noise.variance, added, noise.freedom)

    shape, shift = gain(own_shift, own_shape), gain(common, own_shift)
    if shape > 1 or shift == 1:  # shifts that are wrong would make a zigzag too
        shape = max(shape, _zigzag(spline))
    findings = {
        "The ovens do not share one shape of curve, or whole batches of specimens differ.": shape,
        "The ovens' shifts do not follow the Arrhenius law.": shift,
    }
    if found := [finding for finding, excess in findings.items() if excess > 1]:
        notices.append(
            caution(" ".join([*found, "The limit is widened, but TI may be wrong by more: look at the curves."]))
        )
    return max(shape, shift)
