"""Random tables whose times or values have a random number format. Expected values: the data that a person sees."""

import io
import random
from collections import Counter

import openpyxl

from iec216_basic_port import DataError
from iec216_basic_port.files.loading import open_content, parse
from iec216_basic_port.files.options import Context
from iec216_basic_port.files.tables.quantities import written_number
from iec216_basic_port.notices import cautions_in

from .libreoffice import DATES, NOT_UNDERSTOOD, set_format
from .random_tables import random_table

SEEDS = range(60)
DIGITS = ("0", "0.00", "#,##0.0", r"#\ ##0", "General", "0.0E+00", "# ?/?")
# The words after a number, and how many hours, or how much of the property, one of them stands for.
TIME_UNITS = {"": 1, '" h"': 1, r"\ \d": 24, '" days"': 24, '" weeks"': 168, '" kh"': 1000, '"시간"': 1}
VALUE_UNITS = {"": 1, '" MPa"': 1, '" N/mm²"': 1}
SECTIONS = ("{0}", "{0};-{0}", '{0};({0});"-";@', '[=0]"-";{0}', '[<0]"?";[Blue]{0}', '[>1E+12]0,,"x";[<0]0%;{0}')
ROLES = ("time", "last-passed", "found-failed", "value")


def random_format(rng, role):
    """A format, and what a cell must hold to show 1 in it. That is None if the format shows no such number."""
    if rng.random() < 0.2:
        return rng.choice(DATES + NOT_UNDERSTOOD), None
    if role != "value" and rng.random() < 0.15:
        section, held = rng.choice(("[h]", "[h]:mm", '[mm]" min"')), 1 / 24
    else:
        digits, scale = rng.choice([(rng.choice(DIGITS), 1), ("0.00,", 1e3), ("#,##0.000,,", 1e6)])
        unit, size = rng.choice(list((VALUE_UNITS if role == "value" else TIME_UNITS).items()))
        section, held = digits + unit, scale / size
    return rng.choice(SECTIONS).format(section), held


def formatted(table, rng):
    """The table as a workbook, and whether its format shows the data. If not, only some cells may have it."""
    (plain,) = open_content(table.content, Context({}))
    roles = list(table.stated["column"].values())
    role = rng.choice([each for each in ROLES if each in roles] or ["time"])
    columns = [place for place, each in enumerate(roles) if each == role] or range(len(roles))
    code, held = random_format(rng, role)
    share = 1 if held else rng.choice((1, 0.2))
    book, stream, touched = openpyxl.Workbook(), io.BytesIO(), False
    for row in plain.rows:
        for place, cell in enumerate(row.cells):
            number = written_number(cell)
            is_number = number and not number.unit and not number.over
            written = book.active.cell(row.number, place + 1, number.readings["."] if is_number else cell or None)
            if is_number and place in columns and rng.random() < share:
                written.value *= held or 1
                set_format(written, code)
                touched = True
    book.save(stream)
    return stream.getvalue(), code, bool(held) or not touched


def contents(data):
    return Counter(data.destructive.measurements) if data.destructive else data.groups


def test_the_result_is_what_a_person_sees_or_there_is_a_caution_or_a_question():
    outcomes = Counter()
    for seed in SEEDS:
        table = random_table(seed, nonsense=0)
        content, code, shows_the_data = formatted(table, random.Random(seed))
        try:
            data = parse(content)
        except DataError:
            assert not shows_the_data, (seed, code)
            outcomes["refused"] += 1
            continue
        if shows_the_data:
            assert contents(data) == contents(table.data), (seed, code)
            outcomes["right"] += 1
        else:
            assert cautions_in(data.notices), (seed, code)
    assert outcomes["right"] > len(SEEDS) / 2
    assert outcomes["refused"] > len(SEEDS) / 10
