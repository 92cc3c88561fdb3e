"""Questions asked over another screen."""

from collections.abc import Awaitable, Callable
from typing import Generic, TypeVar

from textual import events
from textual.app import ComposeResult
from textual.containers import VerticalGroup

from .host import Action
from .page import Overlay
from .widgets import Keyed, Note, Prompt, YesNo, pressable

_T = TypeVar("_T")


class Dialog(Overlay):
    HEADING = "A question"
    AUTO_FOCUS = "#body Input"

    def __init__(self, situation: str) -> None:
        super().__init__()
        self._situation = situation

    def body(self) -> ComposeResult:
        with VerticalGroup(classes="card"):
            yield Note(self._situation)
            yield from self.question()

    def question(self) -> ComposeResult:
        yield from ()

    def foot(self) -> ComposeResult:
        yield from ()


class Ask(Dialog, Generic[_T]):
    """Asks until `parse` accepts the answer, which then goes to `then`. Enter alone gives `default`."""

    def __init__(
        self,
        situation: str,
        question: str,
        parse: Callable[[str], _T],
        then: Callable[[_T], Awaitable[None]],
        default: str,
    ) -> None:
        super().__init__(situation)
        self._question, self._parse, self._then, self._default = question, parse, then, default
        self._answer = self.prompt = Prompt()

    def question(self) -> ComposeResult:
        yield self._answer

    def show(self) -> None:
        self._answer.ask(self._question, self._default)

    async def take(self, key: events.Key) -> None:
        if key.key == "enter":
            value = self._parse(self._answer.take() or self._default)
            await self.host.close_overlay()
            await self._then(value)
        else:
            self._answer.edit(key)


class Confirm(Dialog):
    """A question that only Y, N and S answer, so that keys typed ahead are unlikely to."""

    def __init__(self, situation: str, question: str, yes: Action, no: Action | None, save: Action | None) -> None:
        super().__init__(situation)
        self._question, self._answers = question, {"y": yes, "n": no}
        if save:
            self._answers["s"] = save

    def question(self) -> ComposeResult:
        if "s" in self._answers:
            yield Keyed(pressable("s", "Press ", ("S", "bold reverse"), " to save them first."), classes="gap")
        yield YesNo(self._question, classes="gap")

    async def take(self, key: events.Key) -> None:
        if key.key.lower() in self._answers:
            await self.host.close_overlay()
            if then := self._answers[key.key.lower()]:
                await then()
