"""What a user can tell the reader about a table that does not say it itself."""

from dataclasses import dataclass
from typing import Literal, TypedDict

from ..data import MAX_SPECIMENS, EndPoint, PropertyScale, TimeScale, check_count
from ..errors import DataError, quoted

CHOICES: dict[str, tuple[str, ...]] = {
    "decimal": ("point", "comma"),
    "time_unit": ("hours", "days", "weeks", "minutes"),
    "temperature_unit": ("C", "K", "F"),
    "one_means": ("failed", "running"),
    "time_scale": ("log", "sqrt", "linear"),
    "property_scale": ("linear", "log", "sqrt", "reciprocal"),
}


class LoadOptions(TypedDict, total=False):
    """The keywords of `load`. The commands have a flag for each."""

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


@dataclass
class Context:
    """The options, and what the reader has to tell the user about how it read the file."""

    options: LoadOptions
    notices: list[str]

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

    def tell(self, notice: str) -> None:
        if notice not in self.notices:
            self.notices.append(notice)
