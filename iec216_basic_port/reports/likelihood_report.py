"""The maximum-likelihood fits as text and as JSON."""

import math
from collections.abc import Callable
from typing import Any

from ..engine.likelihood.second_opinion import Life, LifeFit, Opinion
from ..engine.likelihood.weibull_goodness import LEAST_FAILURES, SIGNIFICANCE, WeibullTest
from ..engine.regression import activation_energy
from ..notices import note, notice_keys
from .formatting import degrees, digits, hours, table

NOT_AN_INDEX = note("Maximum likelihood: a second opinion, not an IEC 216 temperature index.")
_SHARES = (0.01, 0.1, 0.5)  # failed, for each of which a life is given


def life_text(life: Life) -> str:
    return f"{hours(life.hours)} ({hours(life.lower)} to {hours(life.upper)})"


def _shape(fit: LifeFit) -> float | None:
    """Weibull's shape parameter, or None for another distribution."""
    return 1 / (fit.maximum.sigma * math.log(10)) if fit.distribution.name == "weibull" else None


def opinion_lines(opinion: Opinion, celsius: float) -> list[str]:
    def row(label: str, figure: Callable[[LifeFit], str]) -> tuple[str, ...]:
        return (label, *map(figure, opinion.fits))

    def life_row(share: float) -> tuple[str, ...]:
        return row(f"{share:.0%} failed", lambda fit: life_text(fit.life(celsius, share)))

    names = row("", lambda fit: fit.distribution.name.capitalize())
    figures = [
        names,
        row("TI (median life 20000 h), °C", lambda fit: degrees(fit.ti)),
        row("Lower 95% limit, °C", lambda fit: degrees(fit.tc)),
        row("HIC, K", lambda fit: degrees(fit.hic)),
        row("Activation energy, kJ/mol", lambda fit: f"{activation_energy(fit.maximum.b):.1f}"),
        row("a", lambda fit: f"{fit.maximum.a:.4f}"),
        row("b, K", lambda fit: f"{fit.maximum.b:.1f}"),
        row("sigma, log10 hours", lambda fit: digits(fit.maximum.sigma, 4)),
        row("Weibull shape", lambda fit: digits(_shape(fit)) if _shape(fit) else "-"),
        row("Log-likelihood (higher fits better)", lambda fit: f"{fit.maximum.loglik:.2f}"),
    ]
    lives = [names, *map(life_row, _SHARES)]
    lines = [NOT_AN_INDEX, "", *table(figures), "", f"Life at {celsius:g} °C in hours, with its 90% interval:"]
    lines += table(lives)
    if any(_shape(fit) for fit in opinion.fits):
        lines += ["", "Weibull fit test (IEC 61649):", *map(_test_line, opinion.weibull_tests)]
        if not opinion.weibull_tests:
            lines += [f"Not made: it needs {LEAST_FAILURES} failures in one oven."]
    return lines


def _test_line(test: WeibullTest) -> str:
    if test.h is None or test.p is None:
        return f"{test.celsius:g} °C: not made, too many equal times"
    finding = "Weibull rejected" if test.p < SIGNIFICANCE else "not rejected"
    if test.tied:
        finding += " (ties make P rough)"
    return f"{test.celsius:g} °C: H {test.h:.2f}, P {test.p:.3f}, {finding}"


def _fit_record(fit: LifeFit, celsius: float) -> dict[str, Any]:
    return {
        "distribution": fit.distribution.name,
        "a": fit.maximum.a,
        "b": fit.maximum.b,
        "sigma": fit.maximum.sigma,
        "loglik": fit.maximum.loglik,
        "ti": fit.ti,
        "tc": fit.tc,
        "hic": fit.hic,
        "shape": _shape(fit),
        "activation_energy_kj_mol": activation_energy(fit.maximum.b),
        "celsius": celsius,
        "life": [fit.life(celsius, share)._asdict() for share in _SHARES],
    }


def opinion_record(opinion: Opinion, celsius: float) -> dict[str, Any]:
    """The JSON record. The first fit's figures stand at the top, and every fit's under "fits"."""
    fits = {fit.distribution.name: _fit_record(fit, celsius) for fit in opinion.fits}
    return {
        "file": opinion.data.source,
        **fits[opinion.fits[0].distribution.name],
        "iec_index": False,
        "fits": fits,
        "weibull_tests": [test._asdict() for test in opinion.weibull_tests],
        **notice_keys([NOT_AN_INDEX, *opinion.notices]),
    }
