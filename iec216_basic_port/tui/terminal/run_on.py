"""Catching a pasted column that is too long, on a terminal that sends a paste as keys.

Such a paste looks like the original's type-ahead until the group is full. Type-ahead then goes on with a
temperature and Y or N, and a column with more times. So what comes next is held back until it shows which it is.
"""

from textual import events

from ...errors import DataError, quoted
from ...files.tables.quantities import written_number
from ..entry_form import EntryForm

_BURST_GAP = 0.05  # seconds between keys: nobody types whole numbers as fast
_MOST_NAMED = 3


class RunOn:
    """Stands between each typed answer and the form, and holds back those that may be a paste's surplus."""

    def __init__(self) -> None:
        self._held: list[str] = []
        self._last_time = float("-inf")
        self._late = True  # whether the last key came after a pause
        self._after_times = False  # whether all that was typed since a time came in one burst with it

    def notice(self, key: events.Key) -> None:
        """Note when each key came. An Enter may come late, since a paste often lacks its last line end."""
        self._late = key.time - self._last_time > _BURST_GAP
        self._last_time = key.time
        if self._late and key.key != "enter":
            self._after_times = False

    def forget(self) -> None:
        self._held = []
        self._after_times = False

    def answer(self, form: EntryForm, text: str) -> None:
        """Give the answer to the form, unless it may be one time too many."""
        question = form.question
        if not question:
            return
        if self._after_times and question.follows_group and self._may_be_surplus(text, form):
            if text.strip():
                self._held.append(text.strip())
            return
        self._held = []
        form.answer(text)
        if question.times_left and text.strip():
            self._after_times = True

    def _may_be_surplus(self, text: str, form: EntryForm) -> bool:
        if not text.strip():
            return bool(self._held) and not self._late
        if self._held:
            return True
        is_file_name = len(form.groups) == form.ovens and not written_number(text)
        return not is_file_name

    def release(self, form: EntryForm) -> bool:
        """On Y or N: give the form what was held, if that is just what leads up to such a key. Return whether it is."""
        if not self._held:
            return False
        try:
            played_on = EntryForm(form.unequal, [*form.answers, *self._held])
        except DataError:
            return False
        if len(played_on.answers) < len(form.answers) + len(self._held):
            return False  # more was held than there are questions
        if played_on.question and not played_on.question.single_key:
            return False
        if not played_on.question and self._late:
            return False  # after the last group, a late Y or N is the first letter of the file's name
        for text in self._held:
            form.answer(text)
        self.forget()
        return True

    def warning(self, form: EntryForm) -> str:
        """What to tell the user of the answers that are held back, or ""."""
        if not self._held:
            return ""
        named = ", ".join(map(quoted, self._held[:_MOST_NAMED]))
        if len(self._held) > _MOST_NAMED:
            named += f" and {len(self._held) - _MOST_NAMED} more"
        verb = "was" if len(self._held) == 1 else "were"
        text = (
            f"The paste ran on: this group needs only {len(form.groups[-1].times)} times, so {named} "
            f"{verb} not entered. Check the times above; Esc takes them back."
        )
        if len(self._held) == 1 and not form.unequal and len(form.groups) < form.ovens:
            text += " If that was the next temperature, go on with Y or N."
        return text
