"""Every table that we keep and that is refused or asked about, by a user who does only what the messages say.

Expected values: the READMEs of lab-files, in the reference folder; Appendix B; or the words of a true refusal.
The user knows the test's end-point and its number of specimens, and nothing of the program.
"""

import io
import json
import re
import shlex
from pathlib import Path
from typing import NamedTuple

import openpyxl
import pytest

from iec216_basic_port import DataError, load

from ...support import FIXTURES
from .tallies import one_below_another, pairs_under_ovens, side_by_side

MOST_STEPS = 4
TABLES = (".csv", ".txt", ".xlsx", ".xls", ".ods")
OPTION = r'--(?:complete|[a-z-]+ (?:"[^"]+"|[^\s,;]*[^\s,;.)]))'
OFFER = re.compile(rf"{OPTION}(?: (?:and )?{OPTION})*")  # options that are to be given together


class Known(NamedTuple):
    """What is right, a TI or a refusal's words, and what the user puts for VALUE, N and NAME."""

    right: float | str
    end_point: str = ""
    specimens: int = 0
    name: str = ""
    command: str = "report"
    within: float = 0.05


ABOUT_133_5 = Known(133.5, "50%", within=1)
KEPT = {
    "hard/batches/batch-scatter-limit.csv": Known(130, "50", within=4),  # the truth, with its batches' errors
    "hard/batches/batch-scatter.csv": Known(131.4, "50", command="likelihood", within=1),
    "hard/tables/cold-store.csv": Known(10.4, "80", command="likelihood", within=1),
    "hard/tables/constant-code.csv": Known(181.3, command="likelihood"),
    "hard/tables/header-hours-really-kh.csv": Known(184.2, name="kilohours"),
    "hard/tables/hours-flux-pairs.csv": Known(70.0, "0.8"),
    "hard/tables/numbered-samples.csv": Known(134.5, "50", command="likelihood", within=0.5),
    "hard/tables/property-taken-as-lives.csv": Known(129.6, "3000", command="likelihood", within=1),
    "hard/tables/second-stress.csv": Known(131.8, command="likelihood"),
    "hard/tables/superscript.csv": Known("row 6.*Write it in plain digits"),
    "hard/tables/times-in-headers.csv": Known(127.6, "600"),
    "hard/workbooks/korean-dates-as-times.xlsx": Known("is a date, not a number.*give the cell a plain format"),
    "hard/workbooks/struck-by-style.ods": Known("struck through.*Delete it, or remove the line"),
    "hard/workbooks/struck-run.xlsx": Known("struck through.*Delete it, or remove the line"),
    "hard/workbooks/superscript.xlsx": Known("Write it in plain digits"),
    "subtle/alternate-style-days.xlsx": Known(227.1),
    "subtle/alternate-style-struck.xlsx": Known("row 17.*struck through.*Delete it, or remove the line"),
    "subtle/conditions-above-pairs.xlsx": Known(130.0, "50%", within=0.5),  # by its exponential curves
    "subtle/flat-slope.csv": Known("activation energy of about 14 kJ/mol.*Check the temperatures", "50"),
    "subtle/numbered-destructive.csv": Known(131.7, "50%"),
    "subtle/replicate-column.csv": Known(129.8, "50"),
    "subtle/second-stress.csv": Known("Column 'volts' is not used.*--where volts=", command="likelihood"),
    "subtle/start-stop.csv": Known(129.494, command="likelihood"),
    "subtle/tab-aligned-lives.txt": Known("Give the file just one tab between cells", command="likelihood"),
    "subtle/tab-aligned-property.txt": Known("Give the file just one tab between cells", "6"),
    "subtle/voltage-only.csv": Known("no column known as the temperature", command="likelihood"),
    "tables/hidden-row.ods": Known(225.9),
    "trouble/elongation.csv": Known(133.5, "100", within=1),
    "trouble/na-padding.csv": Known(163.4, specimens=11),
    "trouble/one-time-each.csv": Known(163.6),
    "trouble/one-typo.csv": Known(225.9),
    "trouble/one-value-missing.csv": ABOUT_133_5,
    "trouble/percent-cells.xlsx": ABOUT_133_5,
    "trouble/plateau.csv": Known(133.5, "50%", within=2),
    "trouble/replicates-across.csv": ABOUT_133_5,
    "trouble/retention-by-oven.csv": Known(135.2, "50", within=1),  # by straight lines between the readings
    "trouble/retention-no-unaged.csv": ABOUT_133_5,
    "trouble/same-specimens-remeasured.csv": Known(163.6, "50%", within=0.1),  # the same, for each specimen
    "trouble/status-1-2.csv": Known(163.7),
    "trouble/two-varnishes.csv": Known(164.0, command="likelihood"),
    "unheard/condition-row-above-pairs.csv": Known(142.07, "50%"),
    "unheard/failed-at-by-oven.csv": Known(180.18, specimens=11),
    "unheard/failure-counts-by-oven.csv": Known(180.18, specimens=11),
    "unheard/mean-time-header.csv": Known(162.61, name="Mean failure time (h)"),
    "unheard/piece-no-2.csv": Known(130.5, "50%"),
    "unheard/piece-no.csv": Known(129.2, "50%"),
    "unheard/proof-tests-by-hour-meter.csv": Known(170.03, specimens=12),
    "unheard/rising-property-no-unaged.csv": Known(142.15, "5"),
}
PUBLISHED = {
    "bare-kelvin.csv": Known(39.7),
    "censor-one-is-failure.csv": Known(135.3, command="likelihood"),
    "count-number-in-group.csv": Known(38.6, command="likelihood"),
}


def without_row(path, number):
    if path.suffix == ".csv":
        lines = path.read_bytes().splitlines()
        return b"\n".join(lines[: number - 1] + lines[number:])
    book = openpyxl.load_workbook(path)
    book.active.delete_rows(number)
    book.save(content := io.BytesIO())
    return content.getvalue()


def with_last_passed(path):
    """A CSV of ovens and times of inspection, with a column for the inspection before."""
    header, *lines = path.read_text("utf-8").splitlines()
    latest = {}
    for place, line in enumerate(lines):
        oven, hours, *_ = line.split(",")
        lines[place] = f"{line},{latest.get(oven, 0)}"
        latest[oven] = hours
    return "\n".join([f"{header},last passed", *lines]).encode()


def next_steps(said, path, options, known):
    """Each file and list of options that the messages lead to."""
    blanks = {
        "--end-point VALUE": known.end_point and f"--end-point {known.end_point}",
        "--specimens N": known.specimens and f"--specimens {known.specimens}",
        "--column NAME=time": known.name and f'--column "{known.name}=time"',
        "--time-unit UNIT": known.name and f"--time-unit {known.name}",
    }
    for offer in dict.fromkeys(OFFER.findall(said)):
        if filled_in := blanks.get(offer, offer):
            yield path, (*options, *shlex.split(filled_in.replace(" and --", " --")))
    edits = [without_row(path, int(number)) for number in re.findall(r"delete row (\d+)", said)[:1]]
    if "Add a column 'last passed'" in said and path.suffix == ".csv":
        edits.append(with_last_passed(path))
    for content in edits:
        edited = Path(f"edited-{path.name}")
        edited.write_bytes(content)
        yield edited, options


def leads_to_what_is_right(iec216, path, options, known):
    """Whether some path does. If none does, the test fails with what was said."""
    tries, heard = [(path, options)], []
    for _ in range(MOST_STEPS + 1):
        later = []
        for path, options in dict.fromkeys(tries):
            run = iec216(known.command, path, *options, "--format", "json")
            ti = json.loads(run.out)["ti"] if run.status == 0 else None
            heard.append(f"{options}: {ti or run.err}")
            if isinstance(known.right, str):
                if re.search(known.right, run.err):
                    return True
            elif ti is not None and abs(ti - known.right) <= known.within:
                return True
            said = " ".join(json.loads(run.out)["cautions"]) if run.status == 0 else run.err
            later += next_steps(said, path, options, known)
        tries = later
    pytest.fail("\n".join(heard[:12]))


def first_options(known):
    """A user may begin with no option, or with what is known of the test."""
    yield ()
    if known.end_point:
        yield ("--end-point", known.end_point)
    if known.specimens:
        yield ("--specimens", str(known.specimens))


@pytest.mark.parametrize("name", KEPT)
def test_the_advice_leads_to_the_right_result_or_a_true_refusal(name, iec216, folder):
    for options in first_options(KEPT[name]):
        assert leads_to_what_is_right(iec216, FIXTURES / name, options, KEPT[name])


@pytest.mark.parametrize("name", PUBLISHED)
def test_so_it_does_for_published_data(name, iec216, folder, shared):
    assert leads_to_what_is_right(iec216, shared / "lab-files" / "trouble" / name, (), PUBLISHED[name])


TALLIES = {
    "Failed": lambda count, total: count,
    "Broken": lambda count, total: count,
    "No. failed": lambda count, total: count or "",
    "failed": lambda count, total: total,
    "Total failed": lambda count, total: total,
}


@pytest.mark.parametrize("layout", [one_below_another, side_by_side, pairs_under_ovens])
@pytest.mark.parametrize("header", TALLIES)
def test_so_it_does_for_a_tally_in_any_layout(layout, header, iec216, folder):
    """The counts are those of proof-tests-by-hour-meter.csv, whose times as they stand give 171.70."""
    path = folder / "tally.csv"
    path.write_bytes(layout(header, TALLIES[header]))
    known = Known(171.70, specimens=12, within=0.005)
    for options in first_options(known):
        assert leads_to_what_is_right(iec216, path, options, known)


@pytest.mark.parametrize("layout", [one_below_another, side_by_side, pairs_under_ovens])
def test_a_tally_of_survivors_alone_is_told_what_it_needs(layout, iec216, folder):
    path = folder / "tally.csv"
    path.write_bytes(layout("Still sound", lambda count, total: 12 - total))
    assert "own failures (survivors alone cannot be read)" in iec216("report", path, "--specimens", 12).err


def test_two_codes_for_fates_are_not_offered_as_counts(iec216):
    said = iec216("report", FIXTURES / "trouble" / "status-1-2.csv").err
    assert "--status" in said and "failed-count" not in said


def test_so_it_does_for_a_property_in_tables_side_by_side(iec216, folder):
    header, *rows = (FIXTURES / "unheard" / "rising-property-no-unaged.csv").read_text("utf-8").splitlines()
    abreast = zip([header, *rows[:6]], [header, *rows[6:12]], [header, *rows[12:]], strict=True)
    path = folder / "abreast.csv"
    path.write_bytes("\n".join(map(",".join, abreast)).encode())
    known = KEPT["unheard/rising-property-no-unaged.csv"]
    for options in first_options(known):
        assert leads_to_what_is_right(iec216, path, options, known)


def is_asked_about(path):
    try:
        test = load(path, strict=True).destructive
    except DataError:
        return True
    return bool(test) and not test.end_point


def test_no_table_that_is_asked_about_is_left_out():
    """A log's slips are for the technician to correct, and the huge workbooks are refused for their size alone."""
    folders = ("hard/batches", "hard/tables", "hard/workbooks", "lab-files", "subtle", "tables", "trouble", "unheard")
    paths = [path for folder in folders for path in (FIXTURES / folder).iterdir() if path.suffix in TABLES]
    asked = {
        path.relative_to(FIXTURES).as_posix() for path in paths if "huge" not in path.name and is_asked_about(path)
    }
    assert asked - {"subtle/failed-together.xlsx"} == set(KEPT)
