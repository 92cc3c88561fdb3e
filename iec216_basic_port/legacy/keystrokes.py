"""What to type at the original."""

from enum import IntEnum

DOWN = "\0\x50"
DISC_NAME = "DATA"


class Item(IntEnum):
    """Places in its menu."""

    RECORD = 2
    FULL_REPORT = 5
    PRINT_SHORT = 6
    PRINT_FULL = 7
    TEMPERATURE = 8
    TIME = 9
    QUIT = 10


def choose(item: Item) -> str:
    """Dismiss "Press any key", and pick from the menu."""
    return " " + DOWN * (item - 1) + "\r"


def from_disc(ovens: int) -> str:
    """Load the disc file and accept every group."""
    return f"D{DISC_NAME}\r" + "N" * ovens
