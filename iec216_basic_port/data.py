"""Data sets, and what makes them valid. Temperatures are in °C and times in hours."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Literal

from .errors import DataError, located, quoted
from .notices import cautions_in

MAX_OVENS = 100
MAX_SPECIMENS = 10_000
MAX_CELSIUS = 2000.0
COLDEST_STORE = -200.0  # °C, about liquid nitrogen's
MIN_HOURS, MAX_HOURS = 1e-12, 1e15
MAX_PROPERTY = 1e30
MOST_FIRST_CYCLE = 1  # failures that Appendix F.2 allows in a group's first cycle
_CELSIUS_DECIMALS = 6  # two temperatures that agree so far differ only by rounding error

TimeScale = Literal["log", "sqrt", "linear"]
PropertyScale = Literal["linear", "log", "sqrt", "reciprocal"]


def check_celsius(celsius: float) -> float:
    """An oven temperature, or a `DataError`."""
    if not 0 < celsius <= MAX_CELSIUS:
        raise DataError(f"An oven temperature must be above 0 and at most {MAX_CELSIUS:g} °C, not {celsius:g}.")
    return float(celsius)


def check_store_celsius(celsius: float) -> float:
    """Where a property's specimens were kept, which may be a cold store for controls, or a `DataError`."""
    if not COLDEST_STORE <= celsius <= MAX_CELSIUS:
        raise DataError(f"A temperature must lie between {COLDEST_STORE:g} and {MAX_CELSIUS:g} °C, not {celsius:g}.")
    return float(celsius)


def check_hours(hours: float) -> float:
    """A time, or a `DataError`."""
    if MIN_HOURS <= hours <= MAX_HOURS:
        return float(hours)
    if hours > 0:
        raise DataError(f"A time must lie between {MIN_HOURS:g} and {MAX_HOURS:g} h, not {hours:g}.")
    raise DataError(f"A time must be above zero, not {hours:g}.")


def _check_times(times: Iterable[float]) -> tuple[float, ...]:
    """Several times, or the `DataError` of the first bad one."""
    return tuple([float(hours) if MIN_HOURS <= hours <= MAX_HOURS else check_hours(hours) for hours in times])


def _is_left_empty(given: object) -> bool:
    """Whether a field is as its default has it. A caller's list or array, even an empty one, must become a tuple."""
    return isinstance(given, tuple) and not given


def check_count(value: float, what: str, least: int, most: int) -> int:
    """A whole number within bounds, or a `DataError` that calls it `what`."""
    if not least <= value <= most or value != int(value):
        shown = f"{value:.12g}" if isinstance(value, float) else str(value)[:20]
        raise DataError(f"{what} must be a whole number from {least} to {most}, not {shown}.")
    return int(value)


def median_rank(specimens: int) -> int:
    """m of 2.2: which failure is the median one."""
    return specimens // 2 + 1


def equal_and_at_median(sizes: Iterable[tuple[int, int, int]]) -> bool:
    """Whether groups are equal and each ends with its median failure, as clause 3 and Appendix F have them.

    Each size is the specimens put in, those left after the first cycle, and the failures.
    """
    every = list(sizes)
    if len({specimens for specimens, _, _ in every}) != 1:
        return False
    return all(m == median_rank(specimens) and specimens - n <= MOST_FIRST_CYCLE for specimens, n, m in every)


@dataclass(frozen=True)
class RowRemark:
    """What a table's row says in words. The row is known by its failure's time, or else by when it was last seen."""

    text: str
    failed: bool = False
    hours: float = 0.0  # 0 for a specimen that has no time

    @property
    def described(self) -> str:
        """The text, and which row it was on."""
        if not self.hours:
            return f"{self.text} (failed in the first cycle)" if self.failed else self.text
        fate = "failed" if self.failed else "unfailed"
        return f"{self.text} ({fate} at {self.hours:.7g} h)"


@dataclass(frozen=True)
class OvenCalendar:
    """What a log records of the way in which an oven really ran."""

    started: str = ""  # like 2027-03-15, if it was not the test's start date
    hours_lost: float = 0.0
    off_cycle: tuple[float, ...] = ()  # hours of the proof tests that are no whole number of cycles


@dataclass(frozen=True)
class Group:
    """The specimens of one oven.

    `specimens` counts all that went in. `times` are the valid failures, in the order entered.
    `first_cycle` counts failures within the first cycle, which have no time (Appendix F); that cycle
    ended at `first_cycle_hours`, if known. The rest survived: `survivors` says when each was last
    seen sound, and left empty it means at the last failure. `intervals`, if given, has each failure's
    last proof test passed and first one failed. `cycle_hours` is the present length of a cycle, if a log
    states it; such a group may have no times at all, before its first proof test.

    `removed` has the times of those survivors that are known to have been taken out. `lost` counts
    specimens taken out at an unknown time, which are not among `specimens`.
    """

    celsius: float
    times: tuple[float, ...]
    specimens: int
    first_cycle: int = 0
    survivors: tuple[float, ...] = ()
    intervals: tuple[tuple[float, float], ...] = ()
    first_cycle_hours: float | None = None
    cycle_hours: float | None = field(default=None, compare=False)
    removed: tuple[float, ...] = ()
    lost: int = field(default=0, compare=False)
    remarks: tuple[RowRemark, ...] = field(default=(), compare=False)
    calendar: OvenCalendar | None = field(default=None, compare=False)
    earlier_cycles: tuple[float, ...] = field(default=(), compare=False)  # other lengths that the log states
    queried: tuple[float, ...] = field(default=(), compare=False)  # times whose rows a caution has already named

    def __post_init__(self) -> None:
        keep = object.__setattr__  # the only way to set a field of a frozen class
        keep(self, "celsius", check_celsius(self.celsius))
        with located(self.label):
            keep(self, "specimens", check_count(self.specimens, "The number of specimens", 1, MAX_SPECIMENS))
            keep(self, "first_cycle", check_count(self.first_cycle, "First-cycle failures", 0, MAX_SPECIMENS))
            if self.cycle_hours:
                keep(self, "cycle_hours", check_hours(self.cycle_hours))
            keep(self, "times", _check_times(self.times))
            if not _is_left_empty(self.survivors):
                keep(self, "survivors", _check_times(sorted(self.survivors)))
            if not _is_left_empty(self.intervals):
                keep(self, "intervals", tuple((check_hours(a), check_hours(b)) for a, b in self.intervals))
            self._check_tally()
            if not _is_left_empty(self.removed):
                self._check_removed()
        if self.survivors and self._all_left_at_last_failure():
            keep(self, "survivors", ())  # one spelling, so that equal data compare equal

    def _all_left_at_last_failure(self) -> bool:
        """Whether `survivors` says only what an empty one would mean."""
        if self.removed or not self.times:
            return False
        return set(self.survivors) == {max(self.times)}

    def _check_removed(self) -> None:
        """Keep in `removed` only those taken out before the oven had done its work. The rest are plain survivors."""
        if Counter(self.removed) - Counter(self.survivor_hours):
            raise DataError("A specimen that was taken out must be among the survivors, with the same time.")
        ended = max(self.times) if self.reached_median else math.inf
        early = sorted(float(hours) for hours in self.removed if hours < ended)
        object.__setattr__(self, "removed", tuple(early))

    def _check_tally(self) -> None:
        """Refuse failures, survivors and intervals that do not add up to the specimens."""
        running = self.running
        if running < 0:
            failures = len(self.times) + self.first_cycle
            raise DataError(f"There are {failures} failures but only {self.specimens} specimens.")
        # Survivors need not be listed if they were last seen at the last failure, or a log has no proof test yet.
        must_be_listed = not self.times and not self.cycle_hours
        if (self.survivors or must_be_listed) and len(self.survivors) != running:
            raise DataError(f"{running} specimens did not fail, and each needs the time it was last seen.")
        if not self.intervals:
            return
        if len(self.intervals) != len(self.times):
            raise DataError("Give an interval for every failure, or for none.")
        for time, (low, high) in zip(self.times, self.intervals, strict=True):
            if not low <= time <= high:
                raise DataError("A failure time lies outside its interval.")

    @property
    def label(self) -> str:
        return f"{self.celsius:g} °C"

    @property
    def n(self) -> int:
        """The specimens that count: all but first-cycle failures."""
        return self.specimens - self.first_cycle

    @property
    def running(self) -> int:
        """The specimens that had not failed."""
        return self.n - len(self.times)

    @property
    def reached_median(self) -> bool:
        """Whether the median failure has come. By F.1 a first-cycle failure neither counts nor lowers its rank."""
        return len(self.times) >= median_rank(self.specimens)

    @property
    def can_be_estimated(self) -> bool:
        """Whether there are failures enough for a mean: up to the median, or one short of F.1's."""
        return len(self.times) >= median_rank(self.n)

    @property
    def in_oven_hours(self) -> tuple[float, ...]:
        """`survivor_hours`, without those of the specimens that were taken out."""
        return tuple((Counter(self.survivor_hours) - Counter(self.removed)).elements())

    @property
    def survivor_hours(self) -> tuple[float, ...]:
        """When each survivor was last seen sound, earliest first."""
        if self.survivors:
            return self.survivors
        last_failure = max(self.times, default=0.0)
        return (last_failure,) * self.running

    @property
    def tally(self) -> str:
        """How many failed, in words. For example "240 °C: 11 of 21 failed"."""
        early = f" ({self.first_cycle} more in the first cycle)" if self.first_cycle else ""
        return f"{self.label}: {len(self.times)} of {self.n} failed{early}"


@dataclass(frozen=True)
class Measurement:
    """One reading of a property. At zero hours it is unaged, whatever its temperature.

    `specimen` names what was measured. Names that recur within an oven mean that it was measured again and again.
    """

    celsius: float
    hours: float
    value: float
    specimen: str = ""

    def __post_init__(self) -> None:
        if self.hours != 0:
            check_store_celsius(self.celsius)
            check_hours(self.hours)
        if not abs(self.value) <= MAX_PROPERTY:
            raise DataError(f"A property value must be a number within ±{MAX_PROPERTY:g}, not {self.value:g}.")


@dataclass(frozen=True)
class EndPoint:
    """The property value that ends a specimen's life, or with `percent` its share of the unaged mean."""

    value: float
    percent: bool = False

    @classmethod
    def parse(cls, text: str) -> "EndPoint":
        """The end-point that "12.5" or "50 %" gives."""
        typed = text.strip()
        percent = typed.endswith("%")
        try:
            value = float(typed.removesuffix("%"))
        except ValueError:
            value = math.nan  # which is refused below
        if not abs(value) <= MAX_PROPERTY or (percent and value <= 0):
            raise DataError(f"The end-point {quoted(text)} is neither a value (12.5) nor a share (50%).")
        return cls(value, percent)

    def __str__(self) -> str:
        return f"{self.value:.12g}%" if self.percent else f"{self.value:.12g}"


@dataclass(frozen=True)
class Destructive:
    """A destructive test (IEC 60493-1, 4.2), with the scales on which its property falls in a line."""

    measurements: tuple[Measurement, ...]
    end_point: EndPoint | None = None
    time_scale: TimeScale = "log"
    property_scale: PropertyScale = "linear"
    in_percent: bool = False  # whether the values are already shares of the unaged
    time_scale_named: bool = False  # unless it is, "log" leaves the program to choose the scale that fits best
    unit: str = field(default="", compare=False, repr=False)  # of the values, as their table wrote it

    def __post_init__(self) -> None:
        check_count(len(self.ovens), "The number of ovens with aged specimens", 1, MAX_OVENS)

    @property
    def ovens(self) -> list[float]:
        """The temperatures at which specimens were aged, coolest first."""
        return sorted({row.celsius for row in self.measurements if row.hours})

    def with_unit(self, figure: str) -> str:
        return f"{figure} {self.unit}".rstrip()

    def headed(self, name: str) -> str:
        """A name for the values, with their unit."""
        return f"{name}, {self.unit}" if self.unit else name

    @property
    def remeasured(self) -> bool:
        """Whether the same specimens were measured again and again (4.1.2): names recur within an oven."""
        aged = [row for row in self.measurements if row.hours]
        if not all(row.specimen for row in aged):
            return False
        specimens = {(row.celsius, row.specimen) for row in aged}
        occasions = {(row.celsius, row.specimen, row.hours) for row in aged}
        once_at_a_time = len(occasions) == len(aged)
        return once_at_a_time and len(specimens) < len(aged)


@dataclass(frozen=True)
class Details:
    """What a filed report says was tested, for whom and by whom. Free text, all optional.

    `method` is the name of the method that the file itself asks for, in a "Method:" title row.
    """

    material: str = ""
    property: str = ""
    end_point: str = ""
    sample: str = ""
    customer: str = ""
    report_number: str = ""
    start_date: str = ""
    test_dates: str = ""
    issued: str = ""
    laboratory: str = ""
    address: str = ""
    signatory: str = ""
    remarks: str = ""
    method: str = ""

    def for_another_report(self) -> "Details":
        """These details without the number and the date of issue, which no two reports share."""
        return replace(self, report_number="", issued="")


DETAIL_LABELS = {
    "material": "Material",
    "property": "Property",
    "end_point": "End-point",
    "sample": "Sample",
    "customer": "Customer",
    "report_number": "Report number",
    "start_date": "Start date",
    "test_dates": "Test dates",
    "issued": "Date of issue",
    "laboratory": "Laboratory",
    "address": "Address",
    "signatory": "Signed by",
    "remarks": "Remarks",
}


@dataclass(frozen=True)
class Edits:
    """The file that a data set was read from, and each change made to it since."""

    source: str
    sha256: str
    changes: tuple[str, ...] = ()


@dataclass(frozen=True)
class DataSet:
    """One ageing test: groups of failure times, or else a destructive test's measurements.

    `source` and `sha256` identify the file read, and `notices` say how it was understood.
    """

    groups: tuple[Group, ...] = ()
    name: str = field(default="", compare=False)
    details: Details = Details()
    destructive: Destructive | None = None
    source: str = field(default="", compare=False)
    sha256: str = field(default="", compare=False)
    notices: tuple[str, ...] = field(default=(), compare=False)
    edits: Edits | None = field(default=None, compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "groups", tuple(self.groups))
        if self.destructive is None:
            check_count(len(self.groups), "The number of temperatures", 1, MAX_OVENS)
        elif self.groups:
            raise DataError("A data set holds failure times or destructive measurements, not both.")
        check_distinct([group.celsius for group in self.groups])

    @property
    def cautions(self) -> tuple[str, ...]:
        """Those of the notices that say that a result from these data may be wrong."""
        return tuple(cautions_in(self.notices))

    @property
    def stops_at_median(self) -> bool:
        """Whether the groups are equal and each ends with its median failure, as in a disc file."""
        return equal_and_at_median((group.specimens, group.n, len(group.times)) for group in self.groups)


def check_distinct(temperatures: list[float]) -> None:
    """Refuse two groups at one temperature."""
    first_group_at: dict[float, int] = {}
    for number, celsius in enumerate(temperatures, 1):
        first = first_group_at.setdefault(round(celsius, _CELSIUS_DECIMALS), number)
        if first != number:
            raise DataError(f"Groups {first} and {number} are both at {celsius:g} °C: each needs its own temperature.")
