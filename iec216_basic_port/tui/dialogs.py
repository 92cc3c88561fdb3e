"""Questions asked over another screen."""

from textual import events
from textual.app import ComposeResult
from textual.containers import VerticalGroup
from textual.widget import Widget

from .host import Action, ActionOn
from .page import Overlay
from .widgets import Keyed, Note, Prompt, pressable, yes_or_no


class Dialog(Overlay):
    HEADING = "A question"
    AUTO_FOCUS = "#body Input"

    def __init__(self, situation: str, *question: Widget) -> None:
        super().__init__()
        self._card = VerticalGroup(Note(situation), *question, classes="card")

    def body(self) -> ComposeResult:
        yield self._card

    def foot(self) -> ComposeResult:
        yield from ()


class Ask(Dialog):
    """A question whose typed answer goes to `accept`. Enter alone gives `default`."""

    def __init__(self, situation: str, question: str, accept: ActionOn[str], default: str) -> None:
        self._answer = Prompt()
        self._accept = accept
        self._default = default
        super().__init__(situation, self._answer)
        self.prompt = self._answer
        self._answer.ask(question, default)

    async def take(self, key: events.Key) -> None:
        if key.key == "enter":
            await self._accept(self._answer.take() or self._default)
        else:
            self._answer.edit(key)


class Confirm(Dialog):
    """A question that only Y, N and S answer, so that keys typed ahead are unlikely to."""

    def __init__(self, situation: str, question: str, yes: Action, no: Action | None, save: Action | None) -> None:
        self._answers = {"y": yes, "n": no}
        parts = []
        if save:
            self._answers["s"] = save
            parts.append(Keyed(pressable("s", "Press ", ("S", "bold reverse"), " to save them first."), classes="gap"))
        super().__init__(situation, *parts, Keyed(yes_or_no(f"{question} "), classes="ask gap"))

    async def take(self, key: events.Key) -> None:
        if key.key.lower() in self._answers:
            await self.host.close_overlay()
            if then := self._answers[key.key.lower()]:
                await then()
