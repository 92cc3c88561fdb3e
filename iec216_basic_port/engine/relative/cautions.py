"""What qualifies a relative index."""

from collections.abc import Iterator

from ...notices import Notice, about, caution
from ..bartlett import SIGNIFICANCE
from ..verdict import MOST_EXTRAPOLATION
from .relative_index import Relative


def relative_notices(relative: Relative) -> list[str]:
    """The cautions about the comparison, and then each material's own notices."""
    notices: list[str] = list(_on_comparison(relative))
    for name, result in relative.materials.items():
        notices += [about(name, notice) for notice in result.notices]
    return notices


def _on_comparison(relative: Relative) -> Iterator[Notice]:
    for (name, result), far in zip(relative.materials.items(), relative.extrapolations, strict=True):
        if far > MOST_EXTRAPOLATION:
            allowed = f"IEC 216-3-2 allows {MOST_EXTRAPOLATION:g} K in its Table 1"
            finding = f"{name}: its line is extrapolated by {far:.1f} K, and {allowed}."
            yield caution(finding, "A cooler oven would settle it.")
        if not result.verdict.reportable:
            yield caution(f"{name}: these data give no full TI, so the relative index is no more than a guide.")
    if relative.limit is None:
        yield caution("The relative index has no limit, since one of the two lines has none.")
    if relative.slope_difference and relative.slope_difference.p < SIGNIFICANCE:
        yield caution("The slopes differ, so the gap between the two materials depends on the life that is asked for.")
    new, old = relative.candidate.data.details, relative.reference.data.details
    for what, one, other in (("property", new.property, old.property), ("end-point", new.end_point, old.end_point)):
        if one and other and one.casefold() != other.casefold():
            yield caution(f"The two tests name a different {what}, and may not be comparable.")
