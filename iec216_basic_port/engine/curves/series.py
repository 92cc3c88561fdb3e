"""A property test's readings, sorted into the runs that each make one curve, with the end-point of each."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

from ...data import Destructive, EndPoint, Measurement
from ...errors import DataError, NeedsOption, quoted
from ...notices import caution
from .scales import SCALES

_Runs = dict[tuple[float, str], list[Measurement]]  # by oven, and by specimen if they are measured again


class ReadingRun(NamedTuple):
    """The aged readings of one oven, or of one `specimen` that was measured again and again, earliest first."""

    celsius: float
    specimen: str
    measurements: tuple[Measurement, ...]
    end_value: float


class Readings(NamedTuple):
    """A whole test's readings, sorted."""

    runs: tuple[ReadingRun, ...]
    end_value: float  # that of an average specimen
    unaged: tuple[float, ...]
    rising: bool  # whether the property comes to its end-point from below
    notices: tuple[str, ...]


def sort_readings(test: Destructive) -> Readings:
    """The test's runs of readings, each with its end-point. Asks for an end-point if there is none."""
    end_point = test.end_point
    if end_point is None:
        raise NeedsOption(
            "These are property values, which need an end-point.",
            "end_point",
            "--end-point VALUE, or --end-point 50% for a share of the unaged value. If they are counts of failures, "
            "give --specimens N",
        )
    runs = _runs(test)
    unaged = tuple(row.value for row in test.measurements if not row.hours)
    notices = _on_names(test)
    ends = _end_values(test, end_point, runs, unaged, notices)
    end_value = fmean(ends)
    rising = end_value > fmean(unaged) if unaged else _rises_with_time(runs)
    with_ends = [
        ReadingRun(celsius, specimen, tuple(runs[celsius, specimen]), end)
        for (celsius, specimen), end in zip(runs, ends, strict=True)
    ]
    return Readings(tuple(with_ends), end_value, unaged, rising, tuple(notices))


def _rises_with_time(runs: _Runs) -> bool:
    """Whether the latest readings are above the earliest, over all the runs."""
    changes = [_mean_at(rows, rows[-1].hours) - _mean_at(rows, rows[0].hours) for rows in runs.values()]
    return sum(changes) > 0


def is_share_of_readings(end_point: EndPoint, test: Destructive, unaged: Sequence[float]) -> bool:
    """Whether the end-point must be worked out from readings. One in % need not, if the values are in % already."""
    values_are_shares = test.in_percent and not unaged
    return end_point.percent and not values_are_shares


def _end_values(
    test: Destructive, end_point: EndPoint, runs: _Runs, unaged: Sequence[float], notices: list[str]
) -> list[float]:
    """The end-point of each run, as a value of the property. Adds to `notices`."""
    if not is_share_of_readings(end_point, test, unaged):
        ends = [end_point.value for _ in runs]
    elif test.remeasured:
        ends = [end_point.value / 100 * start for start in _own_starts(test, runs, notices)]
    else:
        ends = [_share_of_mean(end_point, unaged) for _ in runs]
    for end in ends:
        if not SCALES[test.property_scale].admits(end):
            raise DataError(f"The end-point {end:g} has no place on a {test.property_scale} scale.")
    if end_point.percent and not all(ends):
        raise DataError("The property starts at zero, so no share of it can be an end-point. Give the value itself.")
    return ends


def _on_names(test: Destructive) -> list[str]:
    """Say why specimens whose names recur were not taken as measured again."""
    named = [row for row in test.measurements if row.hours and row.specimen]
    specimens = {(row.celsius, row.specimen) for row in named}
    readings = Counter((row.celsius, row.specimen, row.hours) for row in named)
    if test.remeasured or len(specimens) == len(readings):  # in the second case, no name recurs at another time
        return []
    cause = "some readings have no name"
    for (celsius, name, hours), count in readings.items():
        if count > 1:
            cause = f"{quoted(name)} has two at {celsius:g} °C and {hours:g} h"
            break
    return [
        caution(
            f"Specimen names recur, but every reading is taken as a new specimen's, because {cause}. "
            "If the same specimens were measured again and again, that makes the limit too narrow.",
            "Give each one named reading at each time.",
        )
    ]


def _mean_at(rows: Sequence[Measurement], hours: float) -> float:
    return fmean([row.value for row in rows if row.hours == hours])


def _runs(test: Destructive) -> _Runs:
    """The aged readings of each run, coolest oven first and earliest first."""
    runs: _Runs = defaultdict(list)
    remeasured = test.remeasured
    for row in sorted(test.measurements, key=lambda row: (row.celsius, row.hours)):
        if not row.hours:
            continue
        if not SCALES[test.property_scale].admits(row.value):
            raise DataError(
                f"The value {row.value:g} at {row.celsius:g} °C and {row.hours:g} h has no place on a "
                f"{test.property_scale} scale. Choose another property scale."
            )
        specimen = row.specimen if remeasured else ""
        runs[row.celsius, specimen].append(row)
    return runs


def _share_of_mean(end_point: EndPoint, unaged: Sequence[float]) -> float:
    if not unaged:
        raise NeedsOption(
            "There are no unaged specimens (rows at 0 h) to take a share of.",
            "end_point",
            f"--end-point {end_point.value:g} if the values are already in % of the unaged, or else the value itself",
        )
    return end_point.value / 100 * fmean(unaged)


def _own_starts(test: Destructive, runs: _Runs, notices: list[str]) -> list[float]:
    """The value from which each specimen started: its reading at 0 h, or else a stand-in. Adds to `notices`.

    That reading need not carry its oven's temperature, unless other ovens have a specimen of the same name.
    """
    unaged: dict[str, list[Measurement]] = defaultdict(list)
    for row in test.measurements:
        if not row.hours:
            unaged[row.specimen].append(row)
    all_unaged = [row.value for rows in unaged.values() for row in rows]
    ovens_with_name = Counter(name for _, name in runs)
    starts, lacking = [], []
    for (celsius, name), rows in runs.items():
        own = [row.value for row in unaged.get(name, ()) if row.celsius == celsius or ovens_with_name[name] == 1]
        if own:
            starts.append(fmean(own))
        else:
            starts.append(fmean(all_unaged) if all_unaged else _mean_at(rows, rows[0].hours))
            lacking.append(f"{quoted(name)} at {celsius:g} °C")
    if lacking:
        if all_unaged:
            instead = "the unaged mean"
        else:
            instead = (
                "the first aged reading. If the property had moved by then, the times are too long and TI too high"
            )
        notices.append(
            caution(
                f"{len(lacking)} specimen(s), such as {lacking[0]}, have no reading of their own at 0 h, "
                f"so their end-point is a share of {instead}."
            )
        )
    return starts
