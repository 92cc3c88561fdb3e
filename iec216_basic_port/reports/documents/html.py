"""A document as one self-contained page."""

from importlib.resources import files

from jinja2 import Environment

from ..graphs.picture import picture_bytes
from ..graphs.plot import Plot
from .document import Document


def _svg(plot: Plot) -> str:
    whole = picture_bytes(plot, "svg").decode("utf-8")
    return whole[whole.index("<svg") :]


def html_bytes(document: Document) -> bytes:
    template = (files(__package__) / "report.html").read_text(encoding="utf-8")
    page = Environment(autoescape=True, trim_blocks=True).from_string(template)
    return page.render(document=document, svg=_svg).encode("utf-8")
