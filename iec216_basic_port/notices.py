"""What the program says about a result: quiet notes, and cautions that stand beside it."""

from collections.abc import Iterable
from enum import StrEnum


class NoticeKind(StrEnum):
    NOTE = "note"  # routine, such as how a file was read
    CAUTION = "caution"  # the result may be wrong, or must be qualified; it says what would settle that


class Notice(str):
    """A sentence or two that carries its kind, so that nothing has to decide by the wording."""

    kind: NoticeKind

    def __new__(cls, text: str, kind: NoticeKind = NoticeKind.CAUTION) -> "Notice":
        self = super().__new__(cls, text)
        self.kind = kind
        return self


def note(text: str) -> Notice:
    return Notice(text, NoticeKind.NOTE)


def caution(text: str) -> Notice:
    return Notice(text, NoticeKind.CAUTION)


def kind_of(notice: str) -> NoticeKind:
    """The notice's kind. Bare text, as a program may put into a data set, errs on the side of caution."""
    return notice.kind if isinstance(notice, Notice) else NoticeKind.CAUTION


def cautions_in(notices: Iterable[str]) -> list[str]:
    return [notice for notice in notices if kind_of(notice) is NoticeKind.CAUTION]


def notes_in(notices: Iterable[str]) -> list[str]:
    return [notice for notice in notices if kind_of(notice) is NoticeKind.NOTE]


def about(subject: str, notice: str) -> Notice:
    """The same notice, of the same kind, with what it concerns in front."""
    return Notice(f"{subject}: {notice}", kind_of(notice))


def labelled(notice: str) -> str:
    """A notice as it is shown where there is no colour to tell a caution by."""
    return f"Caution: {notice}" if kind_of(notice) is NoticeKind.CAUTION else notice


def notice_keys(notices: Iterable[str]) -> dict[str, list[str]]:
    """The `notices` and `cautions` of a JSON record."""
    every = list(notices)
    return {"notices": every, "cautions": cautions_in(every)}
