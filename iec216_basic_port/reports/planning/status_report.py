"""A running test's forecast as text and as JSON."""

from collections.abc import Iterator
from typing import Any

from ...data import Group
from ...engine.checks.findings import notices_on
from ...engine.planning.forecast import Forecast, Interval, Waiting
from ...engine.planning.progress import OvenProgress
from ...engine.usable_failures import dropped_cautions, without_dropped
from ...errors import DataError
from ...files.dates import read_date
from ...notices import cautions_in, labelled, note, notice_keys
from ..formatting import hours, table
from ..report import headline
from .status_advice import advise, doubt
from .status_dates import proof_test_day
from .wording import percent, rough_hours

NOT_A_RESULT = "A forecast from an unfinished test: it may not be reported."
_CORRECTION_SHOWN = 0.5  # K; a smaller correction for dispersion is not worth a sentence
_WAITING_FOR = {
    Waiting.FAILURES: "three failures in each of two ovens",
    Waiting.SCATTER: "failures in more cycles, to show how much the lives scatter",
    Waiting.SLOPE: "failures that show life to be shorter in the hotter ovens (check each row's temperature)",
    Waiting.OVENS: "a third oven",
}


def _dates(forecast: Forecast, oven: OvenProgress, median: Interval | None) -> list[str] | None:
    """The early, likely and late date of the proof test that will find the median, if they are known."""
    if not median or oven.usable:
        return None
    days = [proof_test_day(forecast.data, oven, hours) for hours in median]
    return [day.isoformat() for day in days if day] or None


def status_notices(forecast: Forecast) -> Iterator[str]:
    """All that a report of these data would say, as far as it is known, and what the dates assume."""
    if forecast.result:
        yield from forecast.result.notices
    else:
        yield from notices_on(forecast.data)
        for oven in forecast.ovens:
            yield from dropped_cautions(oven.group)
    try:
        read_date(forecast.data.details.start_date)
    except DataError as error:
        yield note(f"The start date is not used. {error}")
        return
    latest = max(oven.hours for oven in forecast.ovens)
    for oven, median in zip(forecast.ovens, forecast.medians, strict=True):
        if _lags_unexplained(oven, latest) and _dates(forecast, oven, median):
            yield note(
                f"{oven.group.label} has fewer hours in the log than another oven. If it began after the start "
                "date or was off, its dates are later by as much, unless the calendar records it."
            )


def _lags_unexplained(oven: OvenProgress, latest_hours: float) -> bool:
    """Whether the oven is more than a cycle behind, with no late start or lost hours in its calendar."""
    calendar = oven.group.calendar
    if calendar and (calendar.started or calendar.hours_lost):
        return False
    if not oven.cycle_hours:
        return False
    return oven.hours + oven.cycle_hours < latest_hours


def _outlook(forecast: Forecast) -> str:
    if result := forecast.result:
        ending = "." if result.verdict.reportable else ", which may not be reported as a TI."
        state = "The test is finished. The" if all(oven.usable for oven in forecast.ovens) else "As it stands, the"
        return f"{state} {result.method} method gives {headline(result)}{ending}"
    if forecast.waiting:
        return f"It is too early to tell the TI. The forecast is waiting for {_WAITING_FOR[forecast.waiting]}."
    return " ".join(_likely_end(forecast))


def _likely_end(forecast: Forecast) -> Iterator[str]:
    ti, reported = forecast.ti, forecast.reported_ti
    if ti:
        yield f"TI is likely to be {ti.middle:.1f} °C (80% interval {ti.low:.1f} to {ti.high:.1f})."
    proviso = ", after the restart" if any(oven.must_restart for oven in forecast.ovens) else ""
    yield f"The chance that it will be reportable is {percent(forecast.chance_reportable or 0)}{proviso}."
    if ti and reported and not forecast.needs_new_oven:
        correction = ti.middle - reported.middle
        if correction >= _CORRECTION_SHOWN:
            yield f"Corrected for dispersion, it would be about {reported.middle:.1f} °C."
    if risk := doubt(forecast):
        yield risk


def _oven_row(oven: OvenProgress, median: Interval | None) -> tuple[str, ...]:
    group = oven.group
    if oven.median_hours:
        when = (hours(oven.median_hours), "reached")
    elif median:
        when = (rough_hours(median.middle), f"{rough_hours(median.low)} to {rough_hours(median.high)}")
    else:
        when = ("?", "")
    failed = f"{len(group.times)} of {without_dropped(group).n}"
    if group.first_cycle:
        failed += f" (+{group.first_cycle})"
    return (group.label, failed, str(oven.needed), hours(oven.hours), *when)


def _why_fewer_count(group: Group) -> list[str]:
    """A footnote, if the table counts fewer specimens than the note on how the log was read."""
    counted = without_dropped(group).n
    if counted == group.n:
        return []
    return [f"({group.label}: of the {group.n} specimens read, {counted} count, with {group.n - counted} taken out)"]


def outlook_lines(forecast: Forecast) -> list[str]:
    """The answer, beside which its cautions stand."""
    return [_outlook(forecast)] if forecast.finished else [NOT_A_RESULT, "", _outlook(forecast)]


def status_lines(forecast: Forecast) -> list[str]:
    """What follows the answer: the advice, and each oven's figures."""
    ovens = list(zip(forecast.ovens, forecast.medians, strict=True))
    header = ("Oven", "failed", "still needed", "now at, h", "median, h", "80% interval")
    lines = ["", *(advice.text for advice in advise(forecast)), ""]
    lines += table([header, *(_oven_row(oven, median) for oven, median in ovens)], gap=2)
    if any(oven.group.first_cycle for oven in forecast.ovens):
        lines += ["(+ failures in the first cycle, which do not count)"]
    for oven in forecast.ovens:
        lines += _why_fewer_count(oven.group)
    for oven, median in ovens:
        if dates := _dates(forecast, oven, median):
            early, likely, late = dates
            lines += [f"{oven.group.label}: median likely on {likely} (80% interval {early} to {late})."]
    return lines


def status_line(forecast: Forecast) -> str:
    """The outlook, the most pressing advice and the cautions on one line, for one file of many."""
    done_ovens = [oven for oven in forecast.ovens if oven.usable]
    done = f"{len(done_ovens)} of {len(forecast.ovens)} ovens done"
    if forecast.result:
        outlook = f"finished, {headline(forecast.result)}"
    elif forecast.waiting:
        outlook = f"{done}, too early to tell"
    else:
        ti = forecast.ti
        figure = f"forecast TI {ti.middle:.1f} ({ti.low:.1f} to {ti.high:.1f})" if ti else "no TI is forecast"
        outlook = f"{done}, {figure}, {percent(forecast.chance_reportable or 0)} reportable"
    sentences = [f"{outlook}."]
    if most_pressing := next(advise(forecast), None):
        sentences.append(most_pressing.text)
    sentences += map(labelled, cautions_in(status_notices(forecast)))
    return " ".join(sentences)


def _new_oven_record(forecast: Forecast) -> dict[str, Any] | None:
    if not forecast.new_oven:
        return None
    record = forecast.new_oven._asdict()
    if later := forecast.postponement:
        day = proof_test_day(forecast.data, later.oven, later.hours)
        record["look_again_hours"] = later.hours
        record["look_again_date"] = day.isoformat() if day else None
        record["hours_added_by_waiting"] = later.hours_added
    return record


def status_record(forecast: Forecast) -> dict[str, Any]:
    endings = forecast.endings
    notices = list(status_notices(forecast))
    if not forecast.finished:
        notices.insert(0, note(NOT_A_RESULT))
    return {
        "file": forecast.data.source,
        "finished": forecast.finished,
        "chance_reportable": forecast.chance_reportable,
        "ti": forecast.ti,
        "reported_ti": forecast.reported_ti,
        "waiting_for": _WAITING_FOR[forecast.waiting] if forecast.waiting else None,
        "ovens": [
            {
                "celsius": oven.group.celsius,
                "specimens": oven.group.specimens,
                "failed": len(oven.group.times),
                "first_cycle": oven.group.first_cycle,
                "removed": len(oven.group.removed) + oven.group.lost,
                "needed": oven.needed,
                "hours": oven.hours,
                "cycle_hours": oven.cycle_hours,
                "median_hours": median,
                "median_dates": _dates(forecast, oven, median),
            }
            for oven, median in zip(forecast.ovens, forecast.medians, strict=True)
        ],
        "advice": [advice._asdict() for advice in advise(forecast)],
        "cooler_oven": _new_oven_record(forecast),
        "runs": endings.runs if endings else 0,
        "seed": forecast.seed,
        **notice_keys(notices),
    }
