"""What a user can tell the reader about a table that does not say it itself."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias, TypedDict

from ..data import MAX_SPECIMENS, EndPoint, PropertyScale, TimeScale, check_count
from ..errors import DataError, NeedsOption, quoted
from ..notices import caution, note
from .tables.vocabulary import HOURS_IN

CHOICES: dict[str, tuple[str, ...]] = {
    "decimal": ("point", "comma"),
    "time_unit": tuple(HOURS_IN),
    "temperature_unit": ("C", "K", "F"),
    "one_means": ("failed", "running"),
    "hidden": ("use", "skip"),
    "time_scale": ("log", "sqrt", "linear"),
    "property_scale": ("linear", "log", "sqrt", "reciprocal"),
}
PAIRS = {"column": "NAME=ROLE", "status": "WORD=FATE", "where": "NAME=VALUE"}
NO_OPTION = "strict"  # the option of a doubt that only a change to the file would settle
_NEEDS_NO_QUOTES = re.compile(r"[\w=.:@+/-]+")

Pairs: TypeAlias = Sequence[str] | Mapping[Any, Any]
"""["Dauer=time", ...], or {"Dauer": "time", ...}."""


class LoadOptions(TypedDict, total=False):
    """The keywords of `load`. The commands have a flag for each."""

    column: Pairs
    status: Pairs
    where: Pairs
    header_row: int
    rows: str
    hidden: Literal["use", "skip"]
    specimens: int
    complete: bool
    sheet: str
    encoding: str
    decimal: Literal["point", "comma"]
    time_unit: str
    temperature_unit: str
    one_means: Literal["failed", "running"]
    ignore_column: list[str]
    end_point: EndPoint | str | float
    time_scale: TimeScale
    property_scale: PropertyScale
    strict: bool


def flag(option: str, value: object) -> str:
    """An option as it is typed in a command, on Windows or elsewhere."""
    name, text = f"--{option.replace('_', '-')}", str(value)
    if value is True:
        return name
    word = text if _NEEDS_NO_QUOTES.fullmatch(text.removesuffix("%")) else f'"{text}"'
    return f"{name}={word}" if text.startswith("-") else f"{name} {word}"


def suits_any_shell(text: str) -> bool:
    """Whether every shell passes the text on unchanged, once it is in quotation marks."""
    return text.isprintable() and not set(text) & set('"$`%!\\')


def flags(options: Mapping[str, Any]) -> str:
    return " ".join(
        flag(option, each)
        for option, value in options.items()
        for each in (value if isinstance(value, list) else [value])
    )


@dataclass
class Context:
    """The options, and what the reader has to tell or ask the user. An option that is never `take`n gets a notice."""

    options: LoadOptions
    notices: list[str] = field(default_factory=list)
    questions: list[NeedsOption] = field(default_factory=list)
    doubts: list[NeedsOption] = field(default_factory=list)  # each caution, as the question that it could become
    taken: set[str] = field(default_factory=set)

    def __post_init__(self) -> None:
        for name, value in self.options.items():
            if name not in LoadOptions.__optional_keys__:
                raise TypeError(f"load() got an unexpected keyword argument {name!r}")
            if name in CHOICES and value not in CHOICES[name]:
                raise DataError(f"{quoted(value)} is not one of {', '.join(CHOICES[name])}.")
        if "specimens" in self.options:
            self.options["specimens"] = check_count(
                self.options["specimens"], "The number of specimens", 1, MAX_SPECIMENS
            )
            if self.options.get("complete"):
                raise DataError("Give the number of specimens, or say that the groups are complete, not both.")

    def take(self, option: str, default: Any = None) -> Any:
        self.taken.add(option)
        return self.options.get(option, default)

    def pairs(self, option: str) -> list[tuple[str, str]]:
        given = self.take(option, [])
        if isinstance(given, Mapping):
            return [(str(name), str(value)) for name, value in given.items()]
        pairs = []
        for text in [given] if isinstance(given, str) else given:
            name, sign, value = str(text).rpartition("=")
            if not sign:
                raise DataError(f"--{option} takes {PAIRS[option]}, not {quoted(text)}.")
            pairs.append((name.strip(), value.strip()))
        return pairs

    def tell(self, notice: str) -> None:
        """A routine note about how the file is read."""
        if notice not in self.notices:
            self.notices.append(note(notice))

    def warn(self, text: str, option: str = NO_OPTION, flags: str = "", column: int | None = None) -> None:
        """A caution about how the file is read. `flags` would settle it; with none, the file must be put right."""
        doubt = NeedsOption(text, option, flags, column)
        if doubt.message not in self.notices:
            self.notices.append(caution(doubt.message))
            self.doubts.append(doubt)

    def ask(self, cause: str, option: str, flags: str, column: int | None = None, place: str = "") -> None:
        question = NeedsOption(cause, option, flags, column)
        question.places += filter(None, [place])
        self.questions.append(question)

    def settled(self) -> list[str]:
        """The notices of a file that has been read whole. With `strict`, its first caution is raised as a question."""
        if self.options.get("strict") and self.doubts:
            first, *others = self.doubts
            first.notices = tuple(f"Also: {doubt}" for doubt in others)
            raise first
        return self.notices

    def tell_unused(self, why: str) -> None:
        """Name the options that were never taken. A report quotes an end-point whatever the data."""
        used = {*self.taken, "end_point", "strict"}
        spare = {name: value for name, value in self.options.items() if value and name not in used}
        if spare:
            self.tell(f"Not used, since {why}: {flags(spare)}.")
