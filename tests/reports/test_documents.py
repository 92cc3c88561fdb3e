import hashlib
import io
import re
from dataclasses import replace
from pathlib import Path
from statistics import fmean

import pypdf
import pytest

from iec216_basic_port import EXAMPLE, DataError, Details, __version__, analyse, load
from iec216_basic_port.data import DETAIL_LABELS
from iec216_basic_port.files.loading import parse
from iec216_basic_port.files.writing import encode
from iec216_basic_port.reports import fonts
from iec216_basic_port.reports.documents.blocks import facts
from iec216_basic_port.reports.documents.document import build_document
from iec216_basic_port.reports.documents.writers import document_bytes
from iec216_basic_port.reports.graphs.endurance import endurance_plot, limit_remark
from iec216_basic_port.reports.graphs.picture import picture_bytes
from iec216_basic_port.reports.graphs.plot import Series
from iec216_basic_port.reports.report import Report

from ..support import FIXTURES, ideal

HOSTILE = r"<script>alert(1)</script> $\frac{a}{$ {{ 7*7 }}"


def filed_bytes(report, kind):
    return document_bytes(build_document(report), kind)


def pdf_pages(data):
    content, _ = filed_bytes(Report(analyse(data)), "pdf")
    return pypdf.PdfReader(io.BytesIO(content)).pages


def words(data, kind):
    if kind == "pdf":
        return " ".join(" ".join(page.extract_text() for page in pdf_pages(data)).split())
    return filed_bytes(Report(analyse(data)), "html")[0].decode("utf-8")


@pytest.mark.parametrize("kind", ["html", "pdf"])
def test_everything_that_a_filed_report_needs(kind):
    data = replace(load(FIXTURES / "EXAMPLE"), details=Details("Varnish A", "Proof voltage", "1 kV"))
    text = words(data, kind)
    digest = hashlib.sha256((FIXTURES / "EXAMPLE").read_bytes()).hexdigest()
    # 130.3 kJ/mol is Appendix B's b of 6804.9 K times R ln 10.
    needed = ("Varnish A", "Proof voltage", "1 kV", "TI (HIC): 225.3 (11.3)", "223.3", "218.6", "130.3 kJ/mol", "8316",
              "Extrapolation", "not met: step 7", "legacy", __version__, digest, "Approved by")  # fmt: skip
    assert [part for part in needed if part not in text] == []


def test_a_graphical_result_is_given_in_the_standards_form():
    text = words(load(FIXTURES / "FAR"), "html")
    assert re.search(r"No full TI. TIg = [0-9.]+, HICg = [0-9.]+", text)
    assert "test a cooler group" in text and "Not met in Table 1" in text


def test_the_page_is_self_contained_with_a_vector_graph():
    text = words(EXAMPLE, "html")
    assert "<svg" in text
    assert not re.search(r'<(img|image|script|link)|(src|href)="(?!#)', text)


def test_users_text_stays_text():
    data = replace(EXAMPLE, name="a\x1b[31m", details=Details(material=HOSTILE))
    page = words(data, "html")
    assert "<script" not in page
    assert "&lt;script&gt;" in page
    assert "{{ 7*7 }}" in page
    assert "\x1b" not in page
    assert HOSTILE in words(data, "pdf")


def test_a_character_that_no_font_has_is_not_lost_in_silence():
    data = replace(EXAMPLE, details=Details(material="\U00013000"))
    assert "U+13000" in words(data, "pdf")
    assert "No installed font" in filed_bytes(Report(analyse(data)), "pdf")[1][0]


def test_no_text_becomes_the_number_of_pages():
    data = replace(EXAMPLE, details=Details(customer="Lot A" + "\u2063" * 3 + "B"))
    assert "Lot AB" in words(data, "pdf")


def test_the_largest_test_of_the_original_fits_two_pages_of_vector_art():
    pages = pdf_pages(load(FIXTURES / "N31K7"))
    assert len(pages) <= 2
    assert not any(page.images for page in pages)


def test_a_destructive_test_has_both_routes_and_its_curves(shared):
    data = load(shared / "public-data" / "nelson_dielectric_breakdown.csv", end_point=12)
    text = words(data, "pdf")
    assert all(
        part in text for part in ("Crossing times alone", "Property curves", "180 °C is left out", "IEC 60493-1 4.2")
    )
    assert len(pdf_pages(data)) <= 3  # its 128 measurements take most of a page


EVERY_DETAIL = Details(**{name: f"{name} {HOSTILE}" for name in DETAIL_LABELS})


def page_texts(data):
    return [" ".join(page.extract_text().split()) for page in pdf_pages(data)]


def test_every_detail_stays_text_and_the_number_and_result_stand_on_every_page():
    data = replace(load(FIXTURES / "N31K7"), details=replace(EVERY_DETAIL, report_number="R-17 {nb}"))
    pages, page = page_texts(data), words(data, "html")
    assert all("R-17 {nb}" in text and "TI (HIC)" in text for text in pages)
    for name in DETAIL_LABELS.keys() - {"start_date", "report_number"}:
        assert f"{name} <script>" in " ".join(pages)
        assert f"{name} &lt;script&gt;" in page
    assert "<script" not in page


@pytest.mark.parametrize("name", ["details.csv", "details.xlsx"])
def test_details_survive_saving(name):
    data = replace(
        EXAMPLE, details=replace(EVERY_DETAIL, customer="=1+1", address="1 High St, Town", report_number="2026")
    )
    assert parse(encode(data, Path(name))).details == data.details


def test_the_first_page_is_frank_and_has_all_that_qualifies_the_result():
    first, *between, last = page_texts(replace(load(FIXTURES / "BACKWARD"), details=Details(remarks="word " * 2000)))
    assert all(
        part in first
        for part in ("TI (HIC): 225.3", "departs from clause 3", "standard's own equations", "variances differ")
    )
    assert "_____" in first
    assert "sorted" in " ".join([*between, last]).partition("Notices")[2]  # a note, and so further on
    assert "Approved by" in last and "Result: TI (HIC) 225.3" in last


def test_the_graph_marks_tc_and_says_why_the_curve_misses_it():
    text = words(EXAMPLE, "pdf")
    assert "TC 218.6" in text and "Use TC as the lower limit" in text and "is expected under the legacy" in text
    assert limit_remark(analyse(EXAMPLE, "exact")) == ""


def test_a_log_gives_its_cycles_and_a_property_test_what_was_measured():
    log = words(load(FIXTURES / "released" / "1" / "log.csv"), "html")
    assert "mid-point" in log and re.search(r"cycle length, h</th><td>672<", log)
    test = words(load(FIXTURES / "released" / "1" / "property.csv"), "html")
    assert "<td>160</td><td>1500</td><td>77.5; 80.5; 82</td>" in test
    assert "failed at" not in test and "derived" in test


def test_a_table_of_any_length_is_listed_whole():
    data = ideal(n=801, sigma=0.3)
    text = words(data, "pdf")
    assert all(f"{hours:.7g}" in text for group in data.groups for hours in group.times)


def test_a_font_is_found_though_matplotlibs_list_lacks_it(monkeypatch):
    """STIX comes with matplotlib, and has a mathematical letter that DejaVu Sans lacks."""
    monkeypatch.setattr(fonts.font_manager, "findSystemFonts", lambda: [fonts.REGULAR.with_name("STIXGeneral.ttf")])
    content, notices = filed_bytes(Report(analyse(replace(EXAMPLE, details=Details(material="\U0001d49c")))), "pdf")
    assert (notices, b"STIXGeneral" in content) == ([], True)


def test_long_text_with_no_font_neither_crashes_nor_drives_the_result_from_page_1():
    glyph = "\U00013000"
    details = Details(**dict.fromkeys(DETAIL_LABELS, glyph * 120) | {"remarks": glyph * 1000})
    pages = page_texts(replace(EXAMPLE, details=details))
    assert all(part in pages[0] for part in ("TI (HIC): 225.3", "variances differ"))
    assert "Details in full" in " ".join(pages)


def test_a_remark_of_many_words_or_lines_is_whole():
    remarks = " ".join(f"w{number}" for number in range(1500)) + "".join(f"\nl{number}" for number in range(100))
    text = words(replace(EXAMPLE, details=Details(remarks=remarks)), "pdf")
    assert re.findall(r"\b[wl]\d+\b", text.partition("Details in full")[2]) == remarks.split()


@pytest.mark.parametrize("name", ["שלום", "مختبر"])
def test_nothing_is_printed_backwards(name):
    report = Report(analyse(replace(EXAMPLE, details=Details(customer=name))))
    content, (notice,) = filed_bytes(report, "pdf")
    text = pypdf.PdfReader(io.BytesIO(content)).pages[0].extract_text()
    assert ("right-to-left" in notice, f"[U+{ord(name[0]):04X}]" in text, name[0] in text) == (True, True, False)


def test_an_address_keeps_its_lines():
    data = replace(EXAMPLE, details=Details(address="1 High Street\r\nAnytown <b>"))
    assert "1 High Street<br>\nAnytown &lt;b&gt;" in words(data, "html")
    assert "1 High Street\nAnytown <b>" in pdf_pages(data)[0].extract_text()


def test_a_pdf_of_many_hundreds_of_pages_is_refused_and_html_is_not():
    document = build_document(Report(analyse(EXAMPLE)))
    long = replace(document, blocks=[*document.blocks, facts([("remark", "seen")] * 20_000)])
    with pytest.raises(DataError, match=r"Write this one as \.html"):
        document_bytes(long, "pdf")
    assert document_bytes(long, "html")[0].count(b"seen") >= 20_000


def test_a_graph_has_no_more_marks_than_can_be_told_apart():
    plot = endurance_plot(analyse(EXAMPLE))
    crowd = [(plot.x.low, plot.y.low + (plot.y.high - plot.y.low) * step / 100_000) for step in range(100_000)]
    marks = [
        picture_bytes(replace(plot, series=[*plot.series, Series("points", points)]), "svg").count(b"<use")
        for points in (crowd[:1], crowd)
    ]
    assert 200 < marks[1] - marks[0] < 400


def test_a_store_at_zero_degrees_is_not_called_unaged():
    text = words(load(FIXTURES / "hard" / "tables" / "cold-store.csv", end_point=90), "html")
    assert re.findall(r"<td>unaged</td><td>(.*?)</td>", text) == ["0"]
    assert "<td>0</td><td>8766</td><td>97.6</td>" in text  # the file's row for 12 months


@pytest.mark.parametrize("header", ["Tensile strength (MPa)", "Strength [MPa]", "Strength / MPa", '"Strength, MPa"'])
def test_a_property_keeps_the_unit_of_its_header_even_through_a_copy(header):
    table = (FIXTURES / "unheard" / "piece-no-2.csv").read_text("utf-8").replace("Tensile strength (MPa)", header)
    data = parse(encode(parse(table.encode(), column=["3=ignore", "4=value"], end_point=95), Path("copy.csv")))
    blocks = build_document(Report(analyse(data))).blocks
    cells = [cell for block in blocks for row in block.rows for cell in row]
    curves = [block.plot for block in blocks if block.plot][-1]
    assert {"95 MPa", "Values measured, MPa"} <= set(cells)
    assert (curves.y.label, curves.series[0].label) == ("property, MPa", "end-point 95 MPa")


def test_page_1_says_what_an_end_point_is_a_share_of():
    data = load(FIXTURES / "unheard" / "piece-no-2.csv", column=["3=ignore"], end_point="50%")
    half = fmean(row.value for row in data.destructive.measurements if not row.hours) / 2
    blocks = build_document(Report(analyse(data))).blocks
    cells = [cell for block in blocks for row in block.rows for cell in row]
    assert cells[cells.index("End-point") + 1] == f"{half:.5g} MPa (50% of the unaged mean)"


def test_page_1_names_the_standard_before_it_cites_table_1():
    blocks = build_document(Report(analyse(load(FIXTURES / "FAR"), "exact"))).blocks
    text = " ".join(cell for block in blocks for row in block.rows for cell in row)
    assert text.index("IEC 216-3-2:1993") < text.index("Table 1")
