"""One group as the review shows it: its times in columns of eight, as in the original."""

from textual import events
from textual.content import Content
from textual.message import Message
from textual.style import Style
from textual.widgets import Static

from ...data import Group

TEMPERATURE, FIRST_CYCLE, FIRST_TIME = range(3)  # the fields, in the cursor's order
_ROWS, _COLUMNS = 8, 4
TIMES_IN_VIEW = _ROWS * _COLUMNS


class GroupView(Static):
    DEFAULT_CLASSES = "card"

    class Picked(Message):
        def __init__(self, field: int) -> None:
            super().__init__()
            self.field = field

    def show(self, group: Group, cursor: int | None, suspect: set[int], time_in_view: int) -> None:
        def cell(field: int, text: str) -> Content:
            shown = f"{'▶' if field == cursor else ' '}{text}{'?' if field in suspect else ' '}"
            look = "reverse bold" if field == cursor else "$text-warning" if field in suspect else "none"
            return (
                Content.styled(shown, look)
                .stylize(Style.from_meta({"field": field}))
                .pad_right(max(0, 13 - len(shown)))
            )

        def labelled(label: str, *cells: Content | str) -> Content:
            return Content.assemble((f"{label:<20}", "$text-muted"), *cells)

        early = "NY"[group.first_cycle] if group.first_cycle < 2 else str(group.first_cycle)
        tally = f" {len(group.times)} of {group.n} failed" + " after the first cycle" * bool(group.first_cycle)
        running = f" {group.running} running at {group.survivors[-1]:g} h" if group.survivors else ""
        rows = [
            labelled(
                "Temperature",
                cell(TEMPERATURE, f"{group.celsius:.10g}"),
                tally,
            ),
            labelled("First cycle failure", cell(FIRST_CYCLE, early), running),
        ]
        start = time_in_view // TIMES_IN_VIEW * TIMES_IN_VIEW
        places = range(start, min(start + TIMES_IN_VIEW, len(group.times)))
        labels = [
            "Times",
            *([f"{start + 1} to {places.stop}", "PgDn, PgUp: more"] * (len(group.times) > TIMES_IN_VIEW)),
        ]
        for row in range(max(min(_ROWS, len(places)), len(labels))):
            cells = (cell(FIRST_TIME + place, f"{group.times[place]:.10g}") for place in places[row::_ROWS])
            rows.append(labelled(labels[row] if row < len(labels) else "", *cells))
        self.update(Content("\n").join(rows))

    def on_click(self, event: events.Click) -> None:
        if (field := event.style.meta.get("field")) is not None:
            self.post_message(self.Picked(field))
