import hashlib
import io
import re
from dataclasses import replace

import pypdf
import pytest

from iec216_basic_port import EXAMPLE, Details, __version__, analyse, load
from iec216_basic_port.reports.report import Report
from iec216_basic_port.reports.report_files import filed_bytes

from ..support import FIXTURES

HOSTILE = r"<script>alert(1)</script> $\frac{a}{$ {{ 7*7 }}"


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
    assert re.search(r"TIg = [0-9.]+, HICg = [0-9.]+", text)
    assert "lower temperature" in text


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
    assert len(pdf_pages(data)) <= 2
