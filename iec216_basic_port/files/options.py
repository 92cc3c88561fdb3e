"""What a user can tell the reader about a table that does not say it itself."""

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Annotated, Any, NamedTuple, TypeAlias, TypedDict, get_args

from ..data import MAX_SPECIMENS, EndPoint, PropertyScale, TimeScale, check_count
from ..errors import DataError, NeedsOption, quoted
from ..notices import Notice, note
from .tables.vocabulary import HOURS_IN

NO_OPTION = "strict"  # the option of a doubt that only a change to the file would settle
_MOST_FURTHER_QUESTIONS = 5  # that are told beside the first
_NEEDS_NO_QUOTES = re.compile(r"[\w=.:@+/-]+")

Pairs: TypeAlias = Sequence[str] | Mapping[Any, Any]
"""["Dauer=time", ...], or {"Dauer": "time", ...}."""


class Option(NamedTuple):
    """All that the commands and the app need to know of one keyword of `load`."""

    help: str
    metavar: str = ""
    kind: type = str  # or int, bool, or list for one that may be repeated
    choices: tuple[str, ...] = ()
    label: str = ""  # in the app's preview, which asks for any option that has one
    remembered: bool = True  # whether the app offers it again for a table with the same headers


def _one_of(help: str, choices: Iterable[str], label: str = "") -> Option:
    return Option(help, choices=tuple(choices), label=label)


class LoadOptions(TypedDict, total=False):
    """The keywords of `load`. The commands' flags and the app's answers are made from this list."""

    column: Annotated[Pairs, Option("what a column holds", "NAME=ROLE", list)]
    status: Annotated[Pairs, Option("what a word means: failed, running, first-cycle or lost", "WORD=FATE", list)]
    where: Annotated[Pairs, Option("use only the rows with this value", "NAME=VALUE", list)]
    ignore_column: Annotated[list[str], Option("leave a column out", "NAME", list)]
    header_row: Annotated[int, Option("the row of the header, or 0 if there is none", "N", int)]
    specimens: Annotated[int, Option("how many went into each oven", "N", int)]
    complete: Annotated[bool, Option("every specimen failed", kind=bool)]
    sheet: Annotated[str, Option("which sheet of a workbook", "NAME")]
    time_unit: Annotated[str, _one_of("hours, days, weeks and so on", HOURS_IN, "Unit of time")]
    temperature_unit: Annotated[str, _one_of("C, K or F", "CKF", "Unit of temperature")]
    decimal: Annotated[str, _one_of("point or comma", ("point", "comma"), "Decimal mark")]
    hidden: Annotated[str, _one_of("use or skip hidden rows and sheets", ("use", "skip"), "Hidden rows or sheets")]
    rows: Annotated[str, Option("only these rows", "FIRST-LAST", label="Rows to read, as in 3-40", remembered=False)]
    one_means: Annotated[str, _one_of("whether 1 or yes is failed or running", ("failed", "running"), "1 or yes means")]
    encoding: Annotated[str, Option("the code page", "NAME", label="Code page, such as cp1252", remembered=False)]
    end_point: Annotated[EndPoint | str | float, Option("of a property: 12.5, or 50%", "VALUE", remembered=False)]
    time_scale: Annotated[TimeScale, _one_of("log, sqrt or linear; default: the best fit", get_args(TimeScale))]
    property_scale: Annotated[PropertyScale, _one_of("linear, log, sqrt or reciprocal", get_args(PropertyScale))]
    strict: Annotated[bool, Option("make cautions about the reading into questions", kind=bool, remembered=False)]


OPTIONS: dict[str, Option] = {name: hint.__metadata__[0] for name, hint in LoadOptions.__annotations__.items()}
CHOICES = {name: option.choices for name, option in OPTIONS.items() if option.choices}
PAIRS = [name for name, option in OPTIONS.items() if "=" in option.metavar]


def flag(option: str, value: object = True) -> str:
    """An option as it is typed in a command, on Windows or elsewhere. With no value, it is just the option's name."""
    name = f"--{option.replace('_', '-')}"
    if value is True:
        return name
    text = str(value)
    word = text if _NEEDS_NO_QUOTES.fullmatch(text.removesuffix("%")) else f'"{text}"'
    return f"{name}={word}" if text.startswith("-") else f"{name} {word}"


def suits_any_shell(text: str) -> bool:
    """Whether every shell passes the text on unchanged, once it is in quotation marks."""
    return text.isprintable() and not set(text) & set('"$`%!\\')


def gives_group_size(options: LoadOptions) -> bool:
    """Whether the user has said how many specimens each oven had."""
    return "specimens" in options or bool(options.get("complete"))


def gives_end_value(options: LoadOptions) -> bool:
    """Whether the end-point is a property's, such as 5 or 50%. One such as "1 kV" only describes a proof test."""
    with suppress(DataError):
        return bool(EndPoint.parse(str(options.get("end_point"))))
    return False


def flags(options: Mapping[str, Any]) -> str:
    """Several options as they are typed in a command."""
    typed = []
    for option, value in options.items():
        values = value if isinstance(value, list) else [value]
        typed += [flag(option, each) for each in values]
    return " ".join(typed)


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
            if name not in OPTIONS:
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
        """The option's value, which then counts as used."""
        self.taken.add(option)
        return self.options.get(option, default)

    def pairs(self, option: str) -> list[tuple[str, str]]:
        """Take an option such as --column, as the two sides of each "="."""
        given = self.take(option, [])
        if isinstance(given, Mapping):
            return [(str(name), str(value)) for name, value in given.items()]
        pairs = []
        for text in [given] if isinstance(given, str) else given:
            name, sign, value = str(text).rpartition("=")
            if not sign:
                raise DataError(f"--{option} takes {OPTIONS[option].metavar}, not {quoted(text)}.")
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
            self.notices.append(doubt.message)
            self.doubts.append(doubt)

    def ask(self, cause: str, option: str, flags: str, column: int | None = None, place: str = "") -> None:
        """Put a question, which stops the reading once the step in hand is done."""
        question = NeedsOption(cause, option, flags, column)
        if place:
            question.places.append(place)
        self.questions.append(question)

    def raise_questions(self) -> None:
        """Raise the first question, if there is one, with the next few as its notices."""
        if self.questions:
            first, *others = self.questions
            first.notices = tuple(f"Also: {question}" for question in others[:_MOST_FURTHER_QUESTIONS])
            raise first

    def settled(self) -> list[str]:
        """The notices of a file that has been read whole. With `strict`, its first caution is raised as a question."""
        if self.options.get("strict"):
            self.questions += self.doubts
            self.raise_questions()
        return self.notices

    def tell_stated(self) -> None:
        """Note what the user has said of columns, statuses and rows, so that a report shows it."""
        stated = {}
        for option in PAIRS:
            if option in self.options:
                stated[option] = [f"{name}={value}" for name, value in self.pairs(option)]
        if stated:
            in_words = "; ".join(f"{option} {', '.join(pairs)}" for option, pairs in stated.items())
            self.tell(Notice(f"Read with {flags(stated)}.", finding=f"Read as the operator stated: {in_words}."))

    def tell_unused(self, why: str) -> None:
        """Name the options that were never taken. A report quotes an end-point whatever the data."""
        used = {*self.taken, "end_point", "strict"}
        spare = {name: value for name, value in self.options.items() if value and name not in used}
        if spare:
            self.tell(note("", f"Not used, since {why}: {flags(spare)}."))
