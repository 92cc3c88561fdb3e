"""Whatever they are given, the readers return a data set or raise our own error."""

from hypothesis import given, settings
from hypothesis import strategies as st

from iec216_basic_port import EXAMPLE, DataError, analyse
from iec216_basic_port.files.disc import disc_bytes
from iec216_basic_port.files.loading import parse
from iec216_basic_port.files.tables.pasted import pasted_times

from .tables.layouts import long_rows, text, wide_rows, workbook

SOUND = [
    disc_bytes(EXAMPLE),
    text("temperature|hours|status", long_rows()),
    text("240 °C|260 °C|280 °C", wide_rows(), ";", "cp1252"),
    workbook(data=[["temperature", "hours", "status"], *long_rows(time=int)]),
]
HEADERS = (
    "temperature|Temp (K)|hours|time (days)|status|failed|count|n|last passed|found failed|"
    "cycle|cycle length|value|unit|240 °C|260|280 °F|group size|"
)
CELLS = (
    "240|260|280|1044|0|1|2|-1|1e308|1e-300|nan|1.044|1,044|>12|12+|3 d|"
    'failed|running|first-cycle|lost|yes|Total|#|-|"|=A1|٣|²|'
)
cells = st.sampled_from(CELLS.split("|")) | st.integers(1, 300).map(str)
tables = st.tuples(
    st.lists(st.sampled_from(HEADERS.split("|")), min_size=1, max_size=6),
    st.lists(st.lists(cells, max_size=6), max_size=10),
)
options = st.sampled_from(
    [
        {},
        {"specimens": 5},
        {"complete": True},
        {"end_point": "50%"},
        {"decimal": "comma", "one_means": "failed"},
    ]
)


def survives(content, **keywords):
    try:
        data = parse(content, **keywords)
        assert data.groups or data.destructive
        assert analyse(data).hic > 0
    except DataError as error:
        assert str(error)


@given(st.binary(max_size=300) | st.text(max_size=100).map(lambda t: t.encode("utf-16", "replace")))
def test_arbitrary_bytes(content):
    survives(content)


@settings(max_examples=400)
@given(st.sampled_from(SOUND), st.floats(0, 1), st.integers(0, 20), st.binary(max_size=4))
def test_damaged_files(content, where, length, patch):
    start = int(where * len(content))
    survives(content[:start] + patch + content[start + length :])


@settings(max_examples=600)
@given(tables, st.sampled_from(",;\t "), options)
def test_arbitrary_tables(table, delimiter, keywords):
    survives(text("|".join(table[0]), table[1], delimiter), **keywords)


@settings(max_examples=50)
@given(
    tables,
    st.lists(
        st.lists(st.floats(allow_nan=False, allow_infinity=False) | st.booleans() | st.dates(), max_size=4),
        max_size=4,
    ),
)
def test_arbitrary_workbooks(table, more):
    survives(workbook(data=[table[0], *more, *table[1]]))


@given(st.text(max_size=40) | st.lists(cells).map("\n".join))
def test_arbitrary_pastes(paste):
    try:
        assert all(hours > 0 for hours in pasted_times(paste)[0])
    except DataError as error:
        assert str(error)
