"""The styles of an .ods workbook (OpenDocument 1.3, part 3, section 16): lettering, and number formats as codes."""

import re
from collections.abc import Iterator
from functools import cache
from xml.etree.ElementTree import Element

from .number_formats import DATE, GENERAL, is_only_spacing, is_plain
from .workbook import Lettering

TABLE, OFFICE, STYLE, TEXT, NUMBER = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("table", "office", "style", "text", "datastyle")
)
CELL_FAMILY = "table-cell"
_DEEPEST_STYLE = 50  # which also ends a circle of parents
_UNKNOWN = "[?]"  # a code that `number_formats` does not understand, so that the cell is refused
_THOUSANDS = {1.0: "", 1e3: ",", 1e6: ",,", 1e9: ",,,"}
_CODES = {
    "scientific-number": "0E+0",
    "fraction": "# ?/?",
    "text-content": "@",
    "hours": "h",
    "minutes": "mm",
    "seconds": "ss",
    "am-pm": "AM/PM",
    "fill-character": "",
    "map": "",
}


class OdsStyles:
    def __init__(self, *documents: Element) -> None:
        self._styles: dict[tuple[str, str], Element] = {}
        self._formats: dict[str, Element] = {}
        for document in documents:
            for style in document.findall(f"{OFFICE}styles/*") + document.findall(f"{OFFICE}automatic-styles/*"):
                name = style.get(f"{STYLE}name", "")
                family = style.get(f"{STYLE}family", "")
                if style.tag.startswith(NUMBER):
                    self._formats[name] = style
                else:
                    self._styles[family, name] = style
                    display_name = style.get(f"{STYLE}display-name", name)
                    self._styles.setdefault((family, display_name), style)
        # Each is asked for every cell.
        self.lettering = cache(self._lettering)
        self.code = cache(self._code)
        self.is_restyled = cache(self._is_restyled)

    def _lineage(self, family: str, name: str) -> Iterator[Element]:
        """A style, its parent, and so on."""
        for _ in range(_DEEPEST_STYLE):
            style = self._styles.get((family, name))
            if style is None:
                return
            yield style
            name = style.get(f"{STYLE}parent-style-name", "")

    def setting(self, family: str, name: str, *attributes: str) -> str:
        """The first of the attributes that is set by the style or its properties, or else by its nearest parent."""
        for style in self._lineage(family, name):
            for part in (style, *style):
                for attribute in attributes:
                    if attribute in part.attrib:
                        return part.attrib[attribute]
        return ""

    def _lettering(self, family: str, name: str, around: Lettering) -> Lettering:
        """A style's lettering. What it does not set stays as it is `around` it."""
        struck, raised, lowered = around
        if line := self.setting(family, name, f"{STYLE}text-line-through-style", f"{STYLE}text-line-through-type"):
            struck = line != "none"
        if position := self.setting(family, name, f"{STYLE}text-position"):  # "super", "sub" or "33%", then a size
            lowered = position.startswith(("sub", "-"))
            raised = not lowered and not re.match(r"[0.]+%", position)
        return Lettering(struck, raised, lowered)

    def changes_meaning(self, name: str) -> bool:
        """Whether a cell in this style is struck through, or shows another number than it holds."""
        return self.lettering(CELL_FAMILY, name, Lettering()).struck or not is_plain(self.code(name) or GENERAL)

    def _is_restyled(self, name: str) -> bool:
        """Whether a cell's style has a condition on which it gives way to one that changes the cell's meaning."""
        rules = [rule for style in self._lineage(CELL_FAMILY, name) for rule in style.iterfind(f"{STYLE}map")]
        return any(self.changes_meaning(rule.get(f"{STYLE}apply-style-name", "")) for rule in rules)

    def _code(self, name: str) -> str:
        """The number format of a cell's style, as Excel would write it, or "" if it has none."""
        number_format = self._formats.get(self.setting(CELL_FAMILY, name, f"{STYLE}data-style-name"))
        if number_format is None:
            return ""
        sections = []
        for rule in number_format.iterfind(f"{STYLE}map"):
            condition = rule.get(f"{STYLE}condition", "").removeprefix("value()").replace("!=", "<>").strip()
            applied = self._formats.get(rule.get(f"{STYLE}apply-style-name", ""))
            code = _UNKNOWN if applied is None else _section_code(applied)
            sections.append(f"[{condition}]{code}")
        return ";".join([*sections, _section_code(number_format)])


def _section_code(number_format: Element) -> str:
    kind = number_format.tag.removeprefix(NUMBER)
    if kind == "date-style":
        return DATE
    if kind == "boolean-style":
        return '"True";"True";"False"'
    codes = [_part_code(part, in_percent=kind == "percentage-style") for part in number_format]
    if number_format.get(f"{NUMBER}truncate-on-overflow") == "false":  # an elapsed time
        first = next(place for place, code in enumerate(codes) if code in ("h", "mm", "ss"))
        codes[first] = f"[{codes[first]}]"
    return "".join(codes)


def _part_code(part: Element, in_percent: bool) -> str:
    """One part of a number format as Excel would write it. In a percentage, the first % stays outside the quotes."""
    kind = part.tag.rpartition("}")[2]
    if kind in ("text", "currency-symbol"):
        quoted = '"' + (part.text or "").replace('"', '"\\""') + '"'
        return quoted.replace("%", '"%"', 1) if in_percent else quoted
    if kind == "text-properties":
        return "[Red]" if any(name.endswith("}color") for name in part.attrib) else ""
    if kind != "number":
        return _CODES.get(kind, _UNKNOWN)
    if not all(map(_parts_thousands, part)):
        return _UNKNOWN
    least_digits = part.get(f"{NUMBER}min-integer-digits")
    least_decimals = part.get(f"{NUMBER}min-decimal-places", "0")
    placeholder = "#" if least_digits == least_decimals == "0" else "0"
    divisor = float(part.get(f"{NUMBER}display-factor", 1))
    return placeholder + _THOUSANDS.get(divisor, _UNKNOWN)


def _parts_thousands(embedded: Element) -> bool:
    """Whether a text amid the digits is only a space or an apostrophe before a group of three."""
    return is_only_spacing(embedded.text or "") and int(embedded.get(f"{NUMBER}position", 0)) % 3 == 0
