"""What the command line asked of the app."""

from dataclasses import dataclass, field
from pathlib import Path

from ..files.options import LoadOptions


@dataclass(frozen=True)
class Start:
    file: Path | None = None
    options: LoadOptions = field(default_factory=LoadOptions)
    example: bool = False
    train: bool = False
    trainee: str = ""
    seed: int | None = None
