"""A running test's forecast as text and as JSON."""

import math
from collections.abc import Iterator
from datetime import date
from typing import Any

from ...engine.checks.slips import find_slips
from ...engine.planning.forecast import Forecast, Interval
from ...engine.planning.progress import Progress
from ...errors import DataError
from ...files.dates import date_after, read_date
from ..formatting import hours, table
from ..report import headline
from .status_advice import WAITING_FOR, advise, doubt
from .wording import percent, rough_hours

NOT_A_RESULT = "A forecast from an unfinished test: it may not be reported."
_CORRECTION_SHOWN = 0.5  # K


def _start(forecast: Forecast) -> date | None:
    try:
        return read_date(forecast.data.details.start_date)
    except DataError:
        return None


def _dates(oven: Progress, median: Interval | None, start: date | None) -> list[str] | None:
    """Of the proof test that will find the median. A group that must be restarted has no start yet."""
    if not (start and median) or oven.usable or oven.must_restart:
        return None
    ends = list(median)
    if length := oven.cycle_hours:
        ends = [oven.hours + length * math.ceil((end - oven.hours) / length) for end in ends]
    return [date_after(start, end).isoformat() for end in ends]


def status_notices(forecast: Forecast) -> Iterator[str]:
    yield from forecast.result.notices if forecast.result else forecast.data.notices
    yield from (slip.message for slip in find_slips(forecast.data))
    try:
        start = read_date(forecast.data.details.start_date)
    except DataError as error:
        yield f"The start date is not used. {error}"
        return
    latest = max(oven.hours for oven in forecast.ovens)
    for oven, median in zip(forecast.ovens, forecast.medians, strict=True):
        if _dates(oven, median, start) and oven.hours + (oven.cycle_hours or math.inf) < latest:
            yield (
                f"{oven.group.label} has fewer hours in the log than another oven. If it began after the start "
                "date, its dates are later by as much."
            )


def _outlook(forecast: Forecast) -> str:
    ti, reported = forecast.ti, forecast.reported_ti
    if result := forecast.result:
        ending = "." if result.verdict.reportable else ", which may not be reported as a TI."
        return f"The test is finished. The {result.method} method gives {headline(result)}{ending}"
    if forecast.waiting:
        return f"It is too early to tell the TI. The forecast is waiting for {WAITING_FOR[forecast.waiting]}."
    sentences = [f"TI is likely to be {ti.middle:.1f} °C (80% interval {ti.low:.1f} to {ti.high:.1f})."] if ti else []
    sentences += [f"The chance that it will be reportable is {percent(forecast.chance_reportable or 0)}"]
    sentences[-1] += ", after the restart." if any(oven.must_restart for oven in forecast.ovens) else "."
    if ti and reported and not forecast.new_oven and ti.middle - reported.middle >= _CORRECTION_SHOWN:
        sentences += [f"Corrected for dispersion, it would be about {reported.middle:.1f} °C."]
    return " ".join([*sentences, doubt(forecast)]).strip()


def _oven_row(oven: Progress, median: Interval | None) -> tuple[str, ...]:
    group = oven.group
    if oven.median_hours:
        when = (hours(oven.median_hours), "reached")
    elif median:
        when = (rough_hours(median.middle), f"{rough_hours(median.low)} to {rough_hours(median.high)}")
    else:
        when = ("?", "")
    failed = f"{len(group.times)} of {group.n}" + f" (+{group.first_cycle})" * bool(group.first_cycle)
    return (group.label, failed, str(oven.needed), hours(oven.hours), *when)


def status_lines(forecast: Forecast) -> list[str]:
    ovens = list(zip(forecast.ovens, forecast.medians, strict=True))
    header = ("Oven", "failed", "still needed", "now at, h", "median, h", "80% interval")
    lines = [] if forecast.finished else [NOT_A_RESULT, ""]
    lines += [_outlook(forecast), "", *(advice.text for advice in advise(forecast)), ""]
    lines += table([header, *(_oven_row(*oven) for oven in ovens)], gap=2)
    if any(oven.group.first_cycle for oven in forecast.ovens):
        lines += ["(+ failures in the first cycle, which do not count)"]
    start = _start(forecast)
    for oven, median in ovens:
        if dates := _dates(oven, median, start):
            lines += ["{0}: median likely on {2} (80% interval {1} to {3}).".format(oven.group.label, *dates)]
    return lines


def status_line(forecast: Forecast) -> str:
    """For one file of many."""
    done = f"{sum(bool(oven.usable) for oven in forecast.ovens)} of {len(forecast.ovens)} ovens done"
    if forecast.result:
        outlook = f"finished, {headline(forecast.result)}"
    elif forecast.waiting:
        outlook = f"{done}, too early to tell"
    else:
        ti = forecast.ti
        figure = f"forecast TI {ti.middle:.1f} ({ti.low:.1f} to {ti.high:.1f})" if ti else "no TI is forecast"
        outlook = f"{done}, {figure}, {percent(forecast.chance_reportable or 0)} reportable"
    return f"{outlook}. {next(advise(forecast)).text}"


def status_record(forecast: Forecast) -> dict[str, Any]:
    start, endings = _start(forecast), forecast.endings
    return {
        "file": forecast.data.source,
        "finished": forecast.finished,
        "chance_reportable": forecast.chance_reportable,
        "ti": forecast.ti,
        "reported_ti": forecast.reported_ti,
        "waiting_for": WAITING_FOR[forecast.waiting] if forecast.waiting else None,
        "ovens": [
            {
                "celsius": oven.group.celsius,
                "specimens": oven.group.specimens,
                "failed": len(oven.group.times),
                "first_cycle": oven.group.first_cycle,
                "needed": oven.needed,
                "hours": oven.hours,
                "cycle_hours": oven.cycle_hours,
                "median_hours": median,
                "median_dates": _dates(oven, median, start),
            }
            for oven, median in zip(forecast.ovens, forecast.medians, strict=True)
        ],
        "advice": [advice._asdict() for advice in advise(forecast)],
        "cooler_oven": forecast.new_oven._asdict() if forecast.new_oven else None,
        "runs": endings.runs if endings else 0,
        "seed": forecast.seed,
        "notices": [NOT_A_RESULT] * (not forecast.finished) + list(status_notices(forecast)),
    }
