"""A lab's settings, in one file in the data folder. Without that file nothing changes."""

import io
import json
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from ..data import DataSet
from ..engine.analysis import method_in_title
from ..engine.methods import Method
from ..engine.usable_failures import fits_original
from ..errors import DataError, located, quoted
from ..notices import caution, finding_of
from ..safe_text import plain
from .replacing import write_in_one_step
from .storage import cause_of, check_user_folder, is_empty, make_in_user_folder, read_bytes, user_folder
from .toml_text import parse_toml, toml_text

_MOST_PIXELS = 16_000_000
_TEXTS = ("laboratory", "address", "logo", "method")
_YES, _NO = ("true", "yes", "y", "on", "1"), ("false", "no", "n", "off", "0", "")
_LOGO_LINE = re.compile(r'^(?P<name>[ \t]*logo[ \t]*=[ \t]*)"(?P<path>[^"\r\n]+)(?<!\\)"', re.MULTILINE)
_MEANT_ESCAPE = re.compile(r"\\\\|\\u[0-9A-Fa-f]{4}")  # the only ones that a file's name can need
_BARE_STRICT = re.compile(r"^([ \t]*strict[ \t]*=[ \t]*)([A-Za-z]+)", re.MULTILINE)


@dataclass(frozen=True)
class Settings:
    """What a lab sets once. `logo` is a PNG or JPEG, looked for from the data folder. `strict` is as --strict.

    `cautions` say why these are only the defaults, if the lab's own could not be had.
    """

    laboratory: str = ""
    address: str = ""
    logo: str = ""
    method: str = ""
    strict: bool = False
    cautions: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if self.method not in ("", *Method):
            raise DataError(f"The method {quoted(self.method)} is not one of {', '.join(Method)}.")

    @classmethod
    def not_used(cls, why: DataError) -> "Settings":
        finding = f"{finding_of(why.as_notice())} The lab's settings, such as its method, were not used."
        advice = why.message.removeprefix(finding_of(why.message)).strip()
        return cls(cautions=(caution(finding, advice),))

    def beside(self, data: DataSet) -> DataSet:
        """The data with these cautions, which thus stand beside every result from them."""
        return replace(data, notices=(*self.cautions, *data.notices)) if self.cautions else data

    def logo_image(self) -> tuple[bytes, str]:
        """The logo's bytes and their media type."""
        from PIL import Image

        path = user_folder() / self.logo
        content = read_bytes(path)
        with located(str(path)):
            try:
                with Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as image:
                    if image.width * image.height > _MOST_PIXELS:
                        raise ValueError
                    image.load()
                    return content, Image.MIME[image.format or "PNG"]
            except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
                raise DataError("A logo must be a whole PNG or JPEG picture of at most 16 million pixels.") from None


def settings_file() -> Path:
    return user_folder() / "settings.toml"


def load_settings() -> Settings:
    """The lab's settings, or the defaults where it has none. A fault in the file is a `DataError`."""
    path = settings_file()
    try:
        if not _has_settings(path):
            return Settings()
    except DataError as error:
        return Settings.not_used(error)
    content = read_bytes(path)
    with located(str(path)):
        text = _as_meant(toml_text(content))
        return settings_from(parse_toml(text))


def _has_settings(path: Path) -> bool:
    """Whether the lab has any settings, or a `DataError` if that cannot be told."""
    check_user_folder()
    try:
        with suppress(FileNotFoundError):
            path.lstat()
            if not is_empty(path):
                return True
        stranded = list(path.parent.glob(f"{path.name}.old-*"))  # as a save by version 1.2.0 could leave them
    except OSError as error:
        raise DataError(f"The data folder {path.parent} cannot be read: {cause_of(error)}.") from None
    if stranded:
        raise DataError(f"A save of {path} was cut off.", f"Give that name to {stranded[0].name}, or save them again.")
    return False


def _as_meant(text: str) -> str:
    """The text as valid TOML, where someone has typed a Windows path as it stands, or a bare yes or no."""
    text = _LOGO_LINE.sub(_with_literal_path, text)
    return _BARE_STRICT.sub(r'\1"\2"', text)


def _with_literal_path(line: re.Match[str]) -> str:
    """The logo's line, with its backslashes doubled unless each one is an escape already."""
    if "\\" not in _MEANT_ESCAPE.sub("", line["path"]):
        return line[0]
    return line["name"] + json.dumps(line["path"], ensure_ascii=False)


def settings_from(given: Mapping[str, object]) -> Settings:
    """Settings from the lines of the file, or of the app's form."""
    texts = {}
    for name, value in given.items():
        if name in _TEXTS and isinstance(value, str):
            texts[name] = ", ".join(value.strip().splitlines())
        elif name != "strict":
            raise DataError(
                f"{quoted(name)} is not strict, or one of {', '.join(_TEXTS)} with text in quotation marks."
            )
    strict = str(given.get("strict", "")).strip().lower()
    if strict not in (*_YES, *_NO):
        raise DataError(f"Strict reading is either yes or no, not {quoted(strict)}.")
    return Settings(**texts, strict=strict in _YES, cautions=())


def method_for(data: DataSet | None, given: str | None, settings: Settings) -> Method | None:
    """The method that has been chosen: by an option, else by the file's title row, else by the lab's setting.

    A lab's setting of legacy holds for the data that the 1993 program could take, and leaves others to the default.
    """
    if given:
        return Method(given)
    if data and data.details.method:
        return method_in_title(data)
    usual = settings.method
    if not usual:
        return None
    if usual == Method.LEGACY and (data is None or not fits_original(data)):
        return None
    return Method(usual)


def method_for_plans(given: str | None, settings: Settings) -> Method:
    """The method by which a test that is still to be run is judged."""
    return Method(given or settings.method or Method.EXACT)


def is_method_chosen(data: DataSet, settings: Settings) -> bool:
    """Whether the file or the lab names a method."""
    return bool(data.details.method or settings.method)


def save_settings(settings: Settings) -> None:
    """Write the settings file. The earlier one is set aside, since it may have been typed, or saved from another PC."""
    lines = []
    for name in _TEXTS:
        text = plain(getattr(settings, name))  # with no control characters, a JSON string is also a TOML one
        lines.append(f"{name} = {json.dumps(text, ensure_ascii=False)}\n")
    if settings.strict:  # left out otherwise, so that version 1.0.0 can still read the file
        lines.append("strict = true\n")
    make_in_user_folder(user_folder())
    write_in_one_step(settings_file(), "".join(lines).encode("utf-8"))
