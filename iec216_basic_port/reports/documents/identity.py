"""What every filed report says of itself (ISO/IEC 17025, 7.8): who, for whom, of what, and from which file."""

import math
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from itertools import chain
from pathlib import Path

from ...data import DETAIL_LABELS, DataSet, Details
from ...engine.result import Result
from ...errors import DataError
from ...files.receipts import digest
from ...files.settings import Settings, load_settings
from ...files.writing import encode
from ...notices import caution, cautions_in, finding_of, notes_in
from ...safe_text import plain_lines
from ...version import VERSION
from ..property_report import end_point_in_full
from .blocks import Block, Document, Logo, facts, words

_SIDE_BY_SIDE = (
    ("laboratory", "report_number"),
    ("address", "issued"),
    ("customer", "test_dates"),
    ("material", "sample"),
    ("property", "end_point"),
)
_ELSEWHERE = ("start_date", "signatory")  # among the test dates, and under the signature
# Every other detail has a row to itself, so that a new one cannot be left out.
_PLACED = {*_ELSEWHERE, *chain.from_iterable(_SIDE_BY_SIDE)}
_ALONE = [(name,) for name in DETAIL_LABELS if name not in _PLACED]
# What the head may take, in characters and lines, since the result and its cautions must stay on the first page.
_LONGEST_DETAIL, _LONGEST_REMARKS, _MOST_LINES = 120, 480, 5
_LONGEST_NUMBER = 60  # characters of the report's number, at the foot of every page
_CAUTION_LINES, _LINE_LENGTH = 22, 100  # the room for cautions on the first page


def framed(title: str, gist: str, details: Details, front: Sequence[Block], rest: Sequence[Block]) -> Document:
    """A report with its head and signatures. `front` is the result with whatever qualifies it.

    The signatures repeat `gist`, so they never stand alone.
    """
    settings = load_settings()
    texts = _texts(details, settings)
    brief = {name: _in_brief(name, text) for name, text in texts.items()}
    in_full = facts((DETAIL_LABELS[name], text) for name, text in texts.items() if brief[name] != text)
    signatures = (("Prepared by", "Approved by", "Date"), ("", brief["signatory"], ""))
    blocks = [_head(brief), *front, *rest]
    if in_full.rows:
        blocks += [words("heading", "Details in full"), in_full]
    ending = f"Result: {gist}. It relates only to the items tested. End of report."
    blocks.append(Block("signatures", ending, signatures))
    logo, notices = lab_logo(settings)
    number = " ".join(texts["report_number"].splitlines())[:_LONGEST_NUMBER]
    return Document(title, number, gist, blocks, logo, notices)


def with_full_end_point(details: Details, result: Result) -> Details:
    """The details, with a property's bare end-point spelt out: its unit, and what it is a share of."""
    fit = result.curves
    if fit and details.end_point == str(fit.test.end_point):
        return replace(details, end_point=end_point_in_full(fit))
    return details


def _head(texts: dict[str, str]) -> Block:
    """Each detail's label and text, one or two details to a row."""
    rows = []
    for names in (*_SIDE_BY_SIDE, *_ALONE):
        cells = []
        for name in names:
            cells += [DETAIL_LABELS[name], texts[name]]
        rows.append(tuple(cells))
    return Block("identity", rows=tuple(rows))


def _texts(details: Details, settings: Settings) -> dict[str, str]:
    """Each detail as it is printed, with the lab's own name and address unless another lab is named."""
    if details.laboratory in ("", settings.laboratory):
        details = replace(details, laboratory=settings.laboratory, address=details.address or settings.address)
    if details.start_date and not details.test_dates:
        details = replace(details, test_dates=f"from {details.start_date}")
    return {name: plain_lines(getattr(details, name)) for name in DETAIL_LABELS}


def _in_brief(name: str, text: str) -> str:
    """As much of a detail as the head has room for."""
    longest = _LONGEST_REMARKS if name == "remarks" else _LONGEST_DETAIL
    start = "\n".join(text[:longest].split("\n")[:_MOST_LINES])
    return text if start == text else f"{start}… (in full below)"


def lab_logo(settings: Settings) -> tuple[Logo | None, tuple[str, ...]]:
    """The logo that the settings name, if any, and a notice if it or they cannot be read."""
    if not settings.logo:
        return None, settings.cautions
    try:
        return Logo(*settings.logo_image()), ()
    except DataError as error:
        return None, (caution(f"The report has no logo. {error}"),)


def split_notices(notices: Sequence[str]) -> tuple[list[Block], list[Block]]:
    """The cautions for the first page, and a later section with the others. A document gives only their findings."""
    front: list[Block] = []
    later: list[Block] = []
    lines_so_far = 0
    for text in map(finding_of, cautions_in(notices)):
        lines_so_far += math.ceil(len(text) / _LINE_LENGTH)
        section = front if lines_so_far <= _CAUTION_LINES else later
        section.append(words("caution", text))
    if later:
        pointer = f"{len(later)} more caution(s) qualify this result: they come first under Notices."
        front.append(words("caution", pointer))
    later += [words("text", text) for text in map(finding_of, notes_in(notices)) if text]
    if later:
        later.insert(0, words("heading", "Notices"))
    return front, later


def program_row() -> tuple[str, str]:
    return "Program", f"iec216_basic_port {VERSION}, run on {date.today():%Y-%m-%d}"


def source_rows(data: DataSet, label: str = "Input") -> list[tuple[str, str]]:
    """The file and its hash, and then each change that was made after it had been read."""
    if data.edits:
        changes = [(f"Change {number}", change) for number, change in enumerate(data.edits.changes, 1)]
        saved = f"{data.source}, SHA-256 {data.sha256}" if data.source else ""
        return [(label, data.edits.source), ("SHA-256", data.edits.sha256), *changes, ("Then saved as", saved)]
    return [
        (label, data.source or "held in the program; the hash is that of these data saved as CSV"),
        ("SHA-256", data.sha256 or digest(encode(data, Path("data.csv")))),
    ]


def changes_row(data: DataSet, label: str = "Changes") -> tuple[str, str]:
    """A fact for the first page, which is empty unless the data were changed after they were read."""
    if not data.edits:
        return label, ""
    count = len(data.edits.changes)
    return label, f"The data were changed after they were read: {count} change(s), listed under Calculation."
