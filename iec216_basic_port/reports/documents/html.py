"""A document as one self-contained page."""

from base64 import b64encode
from importlib.resources import files

from jinja2 import Environment

from ..graphs.picture import picture_bytes
from ..graphs.plot import Plot
from .blocks import Document


def _svg(plot: Plot) -> str:
    whole = picture_bytes(plot, "svg").decode("utf-8")
    return whole[whole.index("<svg") :]


def html_bytes(document: Document) -> bytes:
    logo = ""
    if document.logo:
        logo = f"data:{document.logo.media_type};base64,{b64encode(document.logo.content).decode()}"
    template = (files(__package__) / "report.html").read_text(encoding="utf-8")
    page = Environment(autoescape=True, trim_blocks=True).from_string(template)
    return page.render(document=document, svg=_svg, logo=logo).encode("utf-8")
