"""What a whole comparison comes to: one headline and one set of counts, for the terminal and for the record."""

from collections import Counter
from collections.abc import Sequence

from .comparison import Comparison, Finding

COMPARED = (Finding.AGREES, Finding.ROUNDED, Finding.OLD_WRONG, Finding.UNEXPLAINED)
_ANY_UNEXPLAINED = "The result or another figure differs, and no known fault explains that"


def headline(comparisons: Sequence[Comparison]) -> str:
    """Whether any difference is unexplained or any old result wrong, and how much of the archive that speaks for."""
    counts = Counter(each.counted_as for each in comparisons)
    compared = sum(counts[finding] for finding in COMPARED)
    if not compared:
        return "No data set could be compared"
    parts = ["No unexplained difference"]
    if counts[Finding.UNEXPLAINED]:
        parts = [f"Unexplained differences in {counts[Finding.UNEXPLAINED]} data set(s)"]
    if counts[Finding.OLD_WRONG]:
        parts.append(f"the old result is wrong in {counts[Finding.OLD_WRONG]} data set(s)")
    return "; ".join([*parts, f"{compared} of {len(comparisons)} data set(s) were compared"])


def tally_rows(comparisons: Sequence[Comparison]) -> list[tuple[str, str]]:
    """A header, and how many data sets have each finding. A reason for not comparing is shown only if it arose."""
    rows = [("Data sets", "Finding")]
    for finding in Finding:
        found = [each for each in comparisons if each.counted_as is finding]
        text = _ANY_UNEXPLAINED if finding is Finding.UNEXPLAINED else str(finding)
        if finding is Finding.ROUNDED and found:
            text += _extent_of_rounding(found)
        if finding is Finding.OWN_OUTPUT and (stale := sum(each.out_of_date for each in found)):
            text += f" ({stale} out of date)"
        if finding in COMPARED or found:
            rows.append((str(len(found)), text))
    return rows


def _extent_of_rounding(rounded: Sequence[Comparison]) -> str:
    """The most that the old program's rounding did to a result, as the end of a sentence."""
    fields = [item for each in rounded for item in each.result_differences]
    text = f", by at most {max(item.gap for item in fields):.1f} K"
    if any(item.name == "verdict" for item in fields):
        text += ", or in a verdict that lies on a threshold"
    return text
