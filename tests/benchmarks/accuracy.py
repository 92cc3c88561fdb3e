"""The bias of every TI that the program prints, and how often each "95 %" limit holds, by seeded simulation.

    python -m tests.benchmarks.accuracy [--write] [HEADING ...]

prints the tables of manual/evidence.md, or those under the headings named. `--write` puts them on that page.
To add a table, give the page a heading with a table beneath it, and `TABLES` a function for its rows.
"""

import argparse
import math
import random
import re
from functools import cache, partial
from statistics import NormalDist, fmean
from typing import NamedTuple

from iec216_basic_port import DataError, DataSet, Group, Method, analyse, estimate_temperature, estimate_time
from iec216_basic_port.engine.curves.remarks import on_decades, on_floor
from iec216_basic_port.engine.fit import check_slope
from iec216_basic_port.engine.likelihood.common_curve import curve_opinion
from iec216_basic_port.engine.likelihood.distributions import DISTRIBUTIONS
from iec216_basic_port.engine.likelihood.log_likelihood import maximise
from iec216_basic_port.engine.likelihood.profile import Profile, Z
from iec216_basic_port.engine.likelihood.second_opinion import LifeFit, second_opinion

from ..support import ROOT, A, B, median_hours
from .property_cases import ABRUPT_SHAPES, SCHEDULES, SHAPES, SPARSE, TI, Case

PAGE = ROOT / "iec216_basic_port" / "manual" / "evidence.md"
SCATTER = 0.328  # of log10 hours, as in Appendix B
DEVIATES = {  # from the median, at a share failed
    "lognormal": NormalDist().inv_cdf,
    "weibull": lambda share: math.log(math.log1p(-share) / math.log(0.5)),
}


class Trial(NamedTuple):
    """One simulated test. `holds` has an answer for each limit looked at, or None where there was no limit."""

    error: float
    holds: tuple
    usable: bool = True


class Figures(NamedTuple):
    """`holds` is in % of the tests that gave that limit, and `usable` in % of all, refusals included."""

    bias: float
    holds: list
    usable: float

    @property
    def cell(self):
        return f"{self.bias:+.2f}, {self.holds[0]:.0f}, {self.usable:.0f}"


def measure(draw, judge, runs, seed):
    """`draw` makes a test from a `random.Random`, and `judge` a `Trial` from the test."""
    rng, trials = random.Random(seed), []
    for _ in range(runs):
        test = draw(rng)
        try:
            trials.append(judge(test))
        except DataError:
            continue
    limits = zip(*(trial.holds for trial in trials), strict=True)
    holds = [100 * fmean([held for held in limit if held is not None] or [math.nan]) for limit in limits]
    bias = fmean([trial.error for trial in trials] or [math.nan])
    return Figures(bias, holds, 100 * sum(trial.usable for trial in trials) / runs)


def below(limit, truth):
    return None if limit is None else limit <= truth


def true_celsius(hours):
    return B / (math.log10(hours) - A) - 273


class Lives(NamedTuple):
    """Failure times about Appendix B's line."""

    specimens: tuple[int, ...]
    complete: bool = False  # or else stopped at the median
    ovens: tuple[float, ...] = (240, 260, 280)
    distribution: str = "lognormal"
    cycles: int = 0  # if failures are known only to a cycle, how many make the median life
    stop_hours: float = math.inf

    def draw(self, rng):
        return DataSet([self._group(celsius, n, rng) for celsius, n in zip(self.ovens, self.specimens, strict=True)])

    def _group(self, celsius, n, rng):
        median, deviate = median_hours(celsius), DEVIATES[self.distribution]
        lives = sorted(median * 10 ** (SCATTER * deviate(rng.random())) for _ in range(n))
        times = [life for life in lives[: n if self.complete else n // 2 + 1] if life < self.stop_hours]
        if not self.cycles:
            return Group(celsius, times, n, survivors=[self.stop_hours for life in lives if life >= self.stop_hours])
        cycle = median / (self.cycles + rng.random())
        ends = [(max(life // cycle * cycle, 1e-3), (life // cycle + 1) * cycle) for life in times]
        return Group(celsius, list(map(fmean, ends)), n, intervals=ends)


def by_standard(method, data):
    result = analyse(data, method)
    holds = (
        below(result.tc, true_celsius(20_000)),
        below(estimate_temperature(result, 100_000).limit, true_celsius(100_000)),
        below(estimate_time(result, 200).limit, median_hours(200)),
    )
    return Trial(result.ti - true_celsius(20_000), holds, result.verdict.reportable)


def by_likelihood(distribution, data):
    """A limit holds just when r* at the truth is within Z, which spares the search for the limit itself."""
    shape = DISTRIBUTIONS[distribution]
    fit = LifeFit(shape, maximise(data.groups, shape), Profile(data.groups, shape))
    ti = true_celsius(20_000)
    at_index = fit.profile.root(1 / (ti + 273), 0.5, math.log10(20_000))
    early = fit.profile.root(1 / 473, 0.01, math.log10(median_hours(200)) + SCATTER * DEVIATES[distribution](0.01))
    check_slope(fit.log_life(0), fit.maximum.b)
    return Trial(fit.ti - ti, (at_index <= Z, early <= Z, early >= -Z))


def by_crossings(data):
    result = analyse(data)
    route = result.curves.crossing_route(Method.EXACT.rules)
    return Trial(result.ti - TI, (below(result.tc, TI), below(route and route.tc, TI)), result.verdict.reportable)


def with_cautions(data):
    """Beside whether the limit holds: whether a floor or decades are cautioned, and whether it fails in silence."""
    result = analyse(data)
    holds, curves = below(result.tc, TI), result.curves.curves
    cautioned = bool(on_floor(curves) or on_decades(data.destructive, curves))
    return Trial(result.ti - TI, (holds, cautioned, holds is False and not result.cautions))


def by_second_opinion(data):
    test = data.destructive
    opinion = second_opinion(data, "lognormal").fits[0] if test.remeasured else curve_opinion(data, test)
    return Trial(opinion.ti - TI, (below(opinion.tc, TI),))


def standard_rows(runs):
    designs = {
        "3 × 11": Lives((11,) * 3),
        "3 × 21": Lives((21,) * 3),
        "3 × 31": Lives((31,) * 3),
        "4 × 21": Lives((21,) * 4, ovens=(240, 255, 270, 285)),
        "5 × 31": Lives((31,) * 5, ovens=(240, 250, 260, 270, 280)),
    }
    others = {"3 × 5, all failed": Lives((5,) * 3, True), "21, 15 and 11": Lives((21, 15, 11))}
    yield "ovens × specimens", "method", "bias", "TC", "°C", "hours", "full TI"
    for name, design in (designs | others).items():
        for method in Method if name in designs else [Method.EXACT]:
            bias, holds, usable = measure(design.draw, partial(by_standard, method), runs, name)
            yield name, method, f"{bias:+.2f}", *(f"{held:.1f}" for held in holds), f"{usable:.0f}"


def likelihood_rows(runs):
    designs = {
        **{f"3 × {n}, all failed": Lives((n,) * 3, True) for n in (5, 11, 21)},
        **{f"3 × {n}, to the median": Lives((n,) * 3) for n in (5, 11, 21)},
        "3 × 11, to 5000 h": Lives((11,) * 3, True, stop_hours=5000),
        "3 × 5, in cycles": Lives((5,) * 3, True, cycles=5),
        "2 × 3, all failed": Lives((3, 3), True, ovens=(240, 280)),
    }
    yield "ovens × specimens", "lives", "bias", "TC", "1 % lower", "1 % upper"
    for name, design in designs.items():
        for lives in DEVIATES:
            draw = design._replace(distribution=lives).draw
            bias, holds, _ = measure(draw, partial(by_likelihood, lives), runs, name + lives)
            yield name, lives, f"{bias:+.2f}", *(f"{held:.1f}" for held in holds)


@cache
def of_case(case, judge, runs):
    return measure(case.draw, judge, runs, f"{case.shape} {case.schedule}")


def shape_rows(judge, runs, cell=lambda figures: figures.cell, **changes):
    yield "shape", *SCHEDULES
    for shape in SHAPES | ABRUPT_SHAPES:
        yield shape, *(cell(of_case(Case(shape, times, **changes), judge, runs)) for times in SCHEDULES.values())


def any_smooth_case(changes, rng):
    case = Case(rng.choice(list(SHAPES)), rng.choice(list(SCHEDULES.values())))
    return case._replace(**changes).draw(rng)


def variation_rows(runs):
    variations = {
        "a rising property": {"rising": True},
        "an end-point in %": {"share": True},
        "scatter in proportion to the value": {"proportional": True},
        "twice the scatter": {"scatter": 10},
        "a fifth of the scatter": {"scatter": 1},
        "two specimens at each time": {"specimens": 2},
        "one at each time, scatter 2": {"specimens": 1, "scatter": 2},
        "five times, each 3 times the last": {"schedule": SPARSE},
        "four ovens": {"ovens": (175, 190, 205, 220)},
        **{f"a control store at {celsius} °C": {"store": celsius} for celsius in (23, -18, -80)},
        "re-measured specimens": {"remeasured": True, "share": True},
    }
    return changed_rows(variations, runs)


def batch_variation_rows(runs):
    variations = {
        "none": {},
        "an end-point in %": {"share": True},
        "both scatters in proportion to the value": {"proportional": True},
        "the same, for a property that rises from zero": {"proportional": True, "rising": True, "start": 0},
        "a fifth of the specimens' scatter": {"scatter": 1},
        "two specimens at each time": {"specimens": 2},
        "one at each time, scatter 2": {"specimens": 1, "scatter": 2},
        "five times, each 3 times the last": {"schedule": SPARSE},
        "three times": {"schedule": (0.4, 0.8, 1.5)},
        "four ovens": {"ovens": (175, 190, 205, 220)},
        "a control store at -18 °C": {"store": -18},
        **{f"re-measured, days scatter by {n}": {"remeasured": True, "share": True, "batch": n} for n in (2, 5, 8)},
    }
    return changed_rows({name: {"batch": 5} | changes for name, changes in variations.items()}, runs)


def batch_rows(judge, runs):
    def draw(shape, batch, rng):
        return Case(shape, rng.choice(list(SCHEDULES.values())), batch=batch).draw(rng)

    batches = (2, 5, 8)
    yield "shape", *(f"batches {batch}" for batch in batches)
    for shape in SHAPES | ABRUPT_SHAPES:
        yield shape, *(measure(partial(draw, shape, batch), judge, runs, f"{shape} {batch}").cell for batch in batches)


def floor_rows(runs):
    eleven_linear = {"specimens": 11, "shape": "linear"}
    variations = {
        **{f"no reading below {floor}": {"lowest_reading": floor} for floor in (40, 45, 48)},
        "no reading below 48, on the sigmoid": {"lowest_reading": 48, "shape": "sigmoid"},
        "no reading below 48, re-measured": {"lowest_reading": 48, "remeasured": True},
        "levels off at 48": {"levels_off": 48},
        "levels off at 48, on the sigmoid": {"levels_off": 48, "shape": "sigmoid"},
        **{f"a resistance over {decades} decades": {"decades": decades} for decades in (2, 5)},
        "5 decades, re-measured": {"decades": 5, "remeasured": True},
        "the same, 11 specimens on the linear shape": {"decades": 5, "remeasured": True, **eleven_linear},
        "5 decades, on a log scale": {"decades": 5, "property_scale": "log"},
    }
    yield "case", *SCHEDULES
    for name, changes in variations.items():
        draws = [partial(any_smooth_case, changes | {"schedule": times}) for times in SCHEDULES.values()]
        found = [measure(draw, with_cautions, runs, name) for draw in draws]
        yield name, *(", ".join([f"{bias:+.2f}", *(f"{share:.0f}" for share in shares)]) for bias, shares, _ in found)


def changed_rows(variations, runs):
    yield "change", "report", "likelihood"
    for name, changes in variations.items():
        draw = partial(any_smooth_case, changes)
        yield name, *(measure(draw, judge, runs, name).cell for judge in (by_crossings, by_second_opinion))


# By the page's headings: what gives the rows, and the runs for each figure.
TABLES = {
    "The standard's method": (standard_rows, 10_000),
    "Maximum likelihood on failure times": (likelihood_rows, 4000),
    "Destructive tests": (partial(shape_rows, by_crossings), 400),
    "Crossing times alone": (partial(shape_rows, by_crossings, cell=lambda figures: f"{figures.holds[1]:.0f}"), 400),
    "Specimens measured repeatedly": (partial(shape_rows, by_crossings, remeasured=True, share=True), 200),
    "The common curve": (partial(shape_rows, by_second_opinion), 200),
    "Other conditions": (variation_rows, 250),
    "A floor, or a resistance": (floor_rows, 400),
    "The report's limit with batches": (partial(batch_rows, by_crossings), 300),
    "The common curve with batches": (partial(batch_rows, by_second_opinion), 250),
    "Other conditions with batches": (batch_variation_rows, 250),
}


def markdown(rows):
    header, *body = rows
    return "".join(f"| {' | '.join(row)} |\n" for row in (header, ["---"] * len(header), *body))


def find_table(page, heading):
    """A match whose group 1 is the first table under `heading`."""
    return re.search(rf"^#+ {re.escape(heading)}\n(?:(?!\|).*\n)*((?:\|.*\n)+)", page, re.MULTILINE)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("headings", nargs="*", metavar="HEADING")
    parser.add_argument("--write", action="store_true")
    args = parser.parse_args()
    for heading in args.headings or TABLES:
        rows, runs = TABLES[heading]
        table = markdown(rows(runs))
        print(f"{heading}, {runs} runs\n\n{table}", flush=True)
        if args.write:
            page = PAGE.read_text(encoding="utf-8")
            start, end = find_table(page, heading).span(1)
            PAGE.write_text(page[:start] + table + page[end:], encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
