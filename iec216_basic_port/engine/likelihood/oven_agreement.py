"""Whether the ovens of a destructive test do follow one curve, shifted by the Arrhenius law."""

import numpy as np
from scipy import special

from ..curves.scatter import SIGNIFICANCE, BatchScatter, Squares, chance_of
from ..curves.shifted_spline import Spline
from ..fractiles import CONFIDENCE

_LEAST_FREEDOM = 0.5  # a spline's degrees of freedom are not whole, and less than this is none
_SHAPE_TERMS = 3  # an oven's own shape is the common one plus a parabola


def disagreements(spline: Spline) -> dict[str, float]:
    """What is significantly wrong with the common curve, each with the variance that the limit must then allow for."""
    u = spline.shifted
    in_oven = [spline.means.oven == place for place in np.unique(spline.means.oven)]
    # Further unknowns for the fit. The Arrhenius law already fits any two ovens' shifts, and the curve one's shape.
    shifts = [batches * spline.slope(u) for batches in in_oven[2:]]
    shapes = [batches * (u - u.mean()) ** power for batches in in_oven[1:] for power in range(_SHAPE_TERMS)]
    common = spline.scatter()
    own_shift = spline.scatter(*shifts)
    own_shape = spline.scatter(*shifts, *shapes)
    variances = {
        "The ovens do not share one shape of curve.": _raised(own_shift, own_shape),
        "The ovens' shifts do not follow the Arrhenius law.": _raised(common, own_shift),
    }
    return {finding: variance for finding, variance in variances.items() if variance}


def _raised(narrow: BatchScatter, wide: BatchScatter) -> float | None:
    """The variance as (17b) raises it, by F/F0, if the `wide` model fits significantly better."""
    gain = Squares(
        total=max(narrow.between.total - wide.between.total, 0.0),
        freedom=narrow.between.freedom - wide.between.freedom,
    )
    if gain.freedom < _LEAST_FREEDOM or chance_of(gain, wide.noise) >= SIGNIFICANCE:
        return None
    f0 = float(special.fdtri(gain.freedom, wide.noise.freedom, CONFIDENCE))
    return gain.variance / f0
