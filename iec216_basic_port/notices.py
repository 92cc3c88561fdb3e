"""What the program says about a result: quiet notes, and cautions that stand beside it."""

from collections.abc import Iterable
from enum import StrEnum


class NoticeKind(StrEnum):
    NOTE = "note"  # routine, such as how a file was read
    CAUTION = "caution"  # the result may be wrong, or must be qualified; it says what would settle that


class Notice(str):
    """A sentence or two for the operator. It carries its kind, so that nothing has to decide by the wording.

    `finding` is what a document to sign says of it: no advice, and so no command, flag or key. It may be empty.
    An f-string, or any other operation on the text, gives a bare `str` whose advice then counts as its finding.
    So put words before a notice with `about` or `prefaced`, and before an error with those and `as_notice`.
    """

    kind: NoticeKind
    finding: str

    def __new__(cls, text: str, kind: NoticeKind = NoticeKind.CAUTION, finding: str | None = None) -> "Notice":
        self = super().__new__(cls, text)
        self.kind = kind
        self.finding = text if finding is None else finding
        return self


def note(finding: str, advice: str = "") -> Notice:
    return Notice(f"{finding} {advice}".strip(), NoticeKind.NOTE, finding_of(finding))


def caution(finding: str, advice: str = "") -> Notice:
    return Notice(f"{finding} {advice}".strip(), NoticeKind.CAUTION, finding_of(finding))


def finding_of(notice: str) -> str:
    return notice.finding if isinstance(notice, Notice) else notice


def kind_of(notice: str) -> NoticeKind:
    """The notice's kind. Bare text, as a program may put into a data set, errs on the side of caution."""
    return notice.kind if isinstance(notice, Notice) else NoticeKind.CAUTION


def cautions_in(notices: Iterable[str]) -> list[str]:
    return [notice for notice in notices if kind_of(notice) is NoticeKind.CAUTION]


def notes_in(notices: Iterable[str]) -> list[str]:
    return [notice for notice in notices if kind_of(notice) is NoticeKind.NOTE]


def about(subject: str, notice: str) -> Notice:
    """The same notice, of the same kind, with what it concerns in front."""
    return prefaced(f"{subject}:", notice)


def prefaced(words: str, notice: str) -> Notice:
    finding = finding_of(notice)
    return Notice(f"{words} {notice}", kind_of(notice), f"{words} {finding}" if finding else "")


def labelled(notice: str) -> str:
    """A notice as it is shown where there is no colour to tell a caution by."""
    return f"Caution: {notice}" if kind_of(notice) is NoticeKind.CAUTION else notice


def notice_keys(notices: Iterable[str]) -> dict[str, list[str]]:
    """The `notices` and `cautions` of a JSON record."""
    every = list(notices)
    return {"notices": every, "cautions": cautions_in(every)}
