"""Holding the port against what the original produced."""

import json
import re
from dataclasses import replace

from pytest import approx

from iec216_basic_port import analyse
from iec216_basic_port.legacy.expected_figures import as_held
from iec216_basic_port.reports.printer import printer_bytes

from ..support import ROOT

GW_BASIC = ROOT / "legacy_basic" / "gw-basic"
RECORDINGS = ROOT / "legacy_basic" / "recordings"  # PC-BASIC's
_MEAN_TIME = re.compile(rb"(?m)^( [0-9.]+ +)(%?[0-9]+\.[0-9])( +0\.[0-9]{3}D[+-][0-9]{2}\r)$")


def facts(name, recordings=RECORDINGS):
    return json.loads((recordings / name / "run.json").read_text(encoding="ascii"))


def files_in(folder):
    """Each as far as its Ctrl-Z, after which GW-BASIC leaves whatever was in its buffer."""
    return {path.name: b"".join(path.read_bytes().partition(b"\x1a")[:2]) for path in folder.glob("DATA*")}


def with_tails(data):
    """The fixtures' fractions have PC-BASIC's long tails, which GW-BASIC took as they stood."""
    return replace(data, groups=tuple(map(as_held, data.groups)))


def without_mended(report, ovens):
    """The .rep less its mean times, and less P for an even number of ovens."""
    report, count = _MEAN_TIME.subn(lambda found: found[1].rstrip() + b" MEAN " + found[3].lstrip(), report)
    assert count == ovens
    return re.sub(rb"Probability +\S+", b"Probability", report) if ovens % 2 == 0 else report


def assert_same_files(result, files):
    ovens = len(result.groups)
    assert printer_bytes(result, short=True) == files["DATA.SRE"]
    assert without_mended(printer_bytes(result, short=False), ovens) == without_mended(files["DATA.REP"], ovens)


def assert_same_variables(result, variables):
    """Temperatures to 0.0001 K. The rest carry the program's single-precision LOG(10), t and F."""
    assert (result.ti, result.tc, result.hic) == approx([variables[name] for name in ("TI", "TC", "HIC")], abs=1e-4)
    # F and χ² magnify PC-BASIC's rounding of typed fractions, so for these the port is given the same roundings.
    result = analyse(with_tails(result.data), result.method)
    scatter = result.fit.scatter
    ours = (
        result.a,
        result.b,
        result.fit.band.b_r,
        scatter.within,
        scatter.about_line,
        result.f,
        result.f0,
        result.chi2,
    )
    theirs = [variables[name] for name in ("A#", "B#", "BR#", "S1", "S2", "F", "F0", "CHI.SQUARED#")]
    assert ours == approx(theirs, rel=1e-6, abs=1e-8)
    if len(result.groups) % 2:
        assert result.p == approx(variables["P"], rel=1e-5)
