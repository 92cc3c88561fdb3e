"""A lab's settings, in one file in the data folder. Without that file nothing changes."""

import io
import json
import tomllib
from dataclasses import asdict, dataclass
from pathlib import Path

from ..data import DataSet
from ..engine.methods import Method
from ..errors import DataError, located, quoted
from ..safe_text import plain
from .storage import exists, read_bytes, user_folder, write_atomic

_MOST_PIXELS = 16_000_000


@dataclass(frozen=True)
class Settings:
    """`logo` is a PNG or JPEG file, looked for from the data folder."""

    laboratory: str = ""
    address: str = ""
    logo: str = ""
    method: str = ""

    def __post_init__(self) -> None:
        if self.method not in ("", *Method):
            raise DataError(f"The method {quoted(self.method)} is not one of {', '.join(Method)}.")

    @property
    def default_method(self) -> Method | None:
        """None for legacy, which is the default anyway wherever the 1993 program could take the data."""
        return None if self.method in ("", Method.LEGACY) else Method(self.method)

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
    path = settings_file()
    if not exists(path):
        return Settings()
    content = read_bytes(path)
    with located(str(path)):
        try:
            stored = tomllib.loads(content.decode("utf-16" if content.startswith(b"\xff\xfe") else "utf-8-sig"))
        except UnicodeDecodeError:
            raise DataError("The settings must be saved as UTF-8.") from None
        except (tomllib.TOMLDecodeError, RecursionError) as error:
            raise DataError(f"The settings cannot be read: {error}.") from None
        for name, value in stored.items():
            if name not in asdict(Settings()) or not isinstance(value, str):
                raise DataError(
                    f"{quoted(name)} is not one of {', '.join(asdict(Settings()))} with text in quotation marks."
                )
        return Settings(**{name: ", ".join(value.strip().splitlines()) for name, value in stored.items()})


def method_for(data: DataSet, given: str | None) -> Method | None:
    """The method that has been chosen: by an option, else by the file's title row, else by the lab's setting."""
    chosen = given or data.details.method
    return Method(chosen) if chosen else load_settings().default_method


def save_settings(settings: Settings) -> None:
    """JSON's strings are also TOML's, once control characters have been spelt out."""
    lines = [f"{name} = {json.dumps(plain(text), ensure_ascii=False)}\n" for name, text in asdict(settings).items()]
    write_atomic(settings_file(), "".join(lines).encode("utf-8"), make_folder=True)
