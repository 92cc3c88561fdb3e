"""The common curve of a destructive test as text, as JSON and as a plot."""

import math
from typing import Any

from ..engine.curves.scales import SCALES
from ..engine.groups import reciprocal
from ..engine.likelihood.common_curve import CurveOpinion
from ..engine.regression import activation_energy
from ..notices import notice_keys
from .formatting import degrees, digits, table
from .graphs.plot import Plot, Series, guide_line, log_axis, padded
from .graphs.property_curves import scaled_axis
from .likelihood_report import NOT_AN_INDEX, life_text


def _batch_scatter(opinion: CurveOpinion) -> float | None:
    return opinion.scatter.batch_deviation if opinion.scatter.is_split else None


def curve_lines(opinion: CurveOpinion, celsius: float) -> list[str]:
    line, test = opinion.band.line, opinion.readings.test
    figures = [
        ("End-point", f"{opinion.readings.end_value:.5g}"),
        ("TI (end-point at 20000 h), °C", degrees(opinion.ti)),
        ("Lower 95% limit, °C", degrees(opinion.tc)),
        ("HIC, K", degrees(opinion.hic)),
        ("Activation energy, kJ/mol", f"{activation_energy(line.b):.1f}"),
        ("a", f"{line.a:.4f}"),
        ("b, K", f"{line.b:.1f}"),
        (f"Scatter of a reading, {test.property_scale} scale", digits(opinion.scatter.specimen_deviation)),
        ("Scatter between batches", digits(_batch_scatter(opinion))),
    ]
    return [
        NOT_AN_INDEX,
        "One smooth curve for all ovens, shifted along log time by the Arrhenius law.",
        "",
        *table(figures),
        "",
        f"Life at {celsius:g} °C in hours, with its 90% interval:",
        life_text(opinion.life(celsius)),
    ]


def curve_record(opinion: CurveOpinion, celsius: float) -> dict[str, Any]:
    line = opinion.band.line
    return {
        "file": opinion.data.source,
        "model": "common-curve",
        "a": line.a,
        "b": line.b,
        "ti": opinion.ti,
        "tc": opinion.tc,
        "hic": opinion.hic,
        "activation_energy_kj_mol": activation_energy(line.b),
        "end_point": opinion.readings.end_value,
        "reading_scatter": opinion.scatter.specimen_deviation,
        "batch_scatter": _batch_scatter(opinion),
        "celsius": celsius,
        "life": [opinion.life(celsius)._asdict()],
        "iec_index": False,
        **notice_keys([NOT_AN_INDEX, *opinion.notices]),
    }


def curve_plot(opinion: CurveOpinion) -> Plot:
    """Every reading at the time that would have aged it as much in the coolest oven, and the curve through them."""
    fit = opinion.readings
    coolest = fit.curves[0]
    scaled = SCALES[fit.test.property_scale].forward
    ovens = []
    for family, curve in enumerate(fit.curves):
        shift = opinion.curve_b * (reciprocal(coolest.celsius) - reciprocal(curve.celsius))
        points = [(math.log10(row.hours) + shift, scaled(row.value)) for row in curve.measurements]
        ovens.append(Series("points", points, curve.label, family))
    log_hours = [x for oven in ovens for x, _ in oven.points]
    x_axis = log_axis(f"hours at {coolest.label}", *padded(log_hours))
    values = [row.value for curve in fit.curves for row in curve.measurements]
    y_axis = scaled_axis("property", fit.test.property_scale, values)
    end_point = guide_line(x_axis, scaled(fit.end_value), f"end-point {fit.end_value:.4g}")
    fitted = [(x, fit.scaled_value(fit.end_value, margin)) for x, margin in opinion.curve]
    return Plot("Common curve", x_axis, y_axis, [end_point, Series("fit", fitted, "common curve"), *ovens])
