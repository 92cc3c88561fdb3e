"""A property test's readings, sorted into the runs that each make one curve, with the end-point of each."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

from ...data import Destructive, EndPoint, Measurement
from ...errors import DataError, NeedsOption, quoted
from ...notices import caution, note
from .scales import SCALES

_Runs = dict[tuple[float, str], list[Measurement]]  # by oven, and by specimen if they are measured again


class ReadingRun(NamedTuple):
    """The aged readings of one oven, or of one `specimen` that was measured again and again, earliest first."""

    celsius: float
    specimen: str
    measurements: tuple[Measurement, ...]
    end_value: float


class Readings(NamedTuple):
    """`end_value` is that of an average specimen. `rising` says from which side the property comes to it."""

    runs: tuple[ReadingRun, ...]
    end_value: float
    unaged: tuple[float, ...]
    rising: bool
    notices: tuple[str, ...]


def sort_readings(test: Destructive) -> Readings:
    """The test's runs of readings, each with its end-point. Asks for an end-point if there is none."""
    end_point = test.end_point
    if end_point is None:
        raise NeedsOption(
            "These are property values, which need an end-point.",
            "end_point",
            "--end-point VALUE, or --end-point 50% for a share of the unaged value",
        )
    runs = _runs(test)
    unaged = tuple(row.value for row in test.measurements if not row.hours)
    notices = _on_names(test)
    ends = _end_values(test, end_point, runs, unaged, notices)
    end_value = fmean(ends)
    # With nothing unaged to go by, the property moves from its earliest readings towards its latest.
    trend = sum([_mean_at(rows, rows[-1].hours) - _mean_at(rows, rows[0].hours) for rows in runs.values()])
    rising = end_value > fmean(unaged) if unaged else trend > 0
    with_ends = tuple(ReadingRun(*key, tuple(rows), end) for (key, rows), end in zip(runs.items(), ends, strict=True))
    return Readings(with_ends, end_value, unaged, rising, tuple(notices))


def _end_values(
    test: Destructive, end_point: EndPoint, runs: _Runs, unaged: Sequence[float], notices: list[str]
) -> list[float]:
    """The end-point of each run, as a value of the property."""
    if not end_point.percent or (test.in_percent and not unaged):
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
    """Say whether named specimens were taken as measured again. Those numbered afresh at each time look the same."""
    if test.remeasured:
        return [
            note(
                "Readings with one name in one oven are taken as one specimen's. If each reading used up its specimen, "
                "and the names only number them, have that column ignored: --column specimen=ignore, "
                "or Ctrl+T in the app."
            )
        ]
    aged = [row for row in test.measurements if row.hours]
    readings = Counter((row.celsius, row.specimen, row.hours) for row in aged if row.specimen)
    if len({key[:2] for key in readings}) == len(readings):
        return []
    twice = [f"{quoted(name)} has two at {c:g} °C and {hours:g} h" for (c, name, hours), n in readings.items() if n > 1]
    cause = twice[0] if twice else "some readings have no name"
    return [
        caution(
            "Specimen names recur, but every reading is taken as a new specimen's, because "
            f"{cause}. If the same specimens were measured again and "
            "again, that makes the limit too narrow: give each one named reading at each time."
        )
    ]


def _mean_at(rows: Sequence[Measurement], hours: float) -> float:
    return fmean([row.value for row in rows if row.hours == hours])


def _runs(test: Destructive) -> _Runs:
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
        runs[row.celsius, row.specimen if remeasured else ""].append(row)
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
    """Each specimen's reading at 0 h, which need not carry its oven's temperature if its name is its own."""
    unaged: dict[str, list[Measurement]] = defaultdict(list)
    for row in test.measurements:
        if not row.hours:
            unaged[row.specimen].append(row)
    everyone = [row.value for rows in unaged.values() for row in rows]
    bearers = Counter(name for _, name in runs)
    starts, lacking = [], []
    for (celsius, name), rows in runs.items():
        own = [row.value for row in unaged.get(name, ()) if row.celsius == celsius or bearers[name] == 1]
        starts.append(fmean(own or everyone) if everyone else _mean_at(rows, rows[0].hours))
        if not own:
            lacking.append(f"{quoted(name)} at {celsius:g} °C")
    if lacking:
        instead = (
            "the unaged mean"
            if everyone
            else "the first aged reading. If the property had moved by then, the times are too long and TI too high"
        )
        notices.append(
            caution(
                f"{len(lacking)} specimen(s), such as {lacking[0]}, have no reading of their own at 0 h, "
                f"so their end-point is a share of {instead}."
            )
        )
    return starts
