"""Planning a test by simulation. The runs go on in a thread, so the app never freezes."""

from functools import partial

from textual import events
from textual.app import ComposeResult
from textual.widgets import ProgressBar
from textual.worker import get_current_worker

from ...engine.planning.experiment import Plan
from ...engine.planning.simulation import Simulation, simulate_each
from ..outcomes import Simulated
from ..page import Overlay
from ..widgets import Note, Prompt
from .simulation_form import LABELS, PlanForm

_HOW = "↑↓ choose a line, Ctrl+U clears it, Enter runs the simulation"


class SimulateScreen(Overlay):
    HEADING = "Simulate a test"
    HELP_PAGE = "simulation"
    AUTO_FOCUS = "#body Input"

    def __init__(self) -> None:
        super().__init__()
        self._fields: dict[str, Prompt] = {}
        self._bar, self._how = ProgressBar(show_eta=False), Note(classes="ask")
        self._run_token: object = None  # a token, so that a cancelled run's last word is ignored

    def body(self) -> ComposeResult:
        self._form = PlanForm(self.session.data if self.session.has_data else None)
        self._fields = {name: Prompt(LABELS[name], value) for name, value in self._form.values.items()}
        self.prompt = next(iter(self._fields.values()))
        yield Note(self._form.origin, classes="calm")
        yield from self._fields.values()

    def foot(self) -> ComposeResult:
        yield from (self._bar, self._how)

    def show(self) -> None:
        self._bar.display = bool(self._run_token)
        self._how.say("Running. Esc cancels." if self._run_token else _HOW)

    def on_descendant_focus(self) -> None:
        self.prompt = next((field for field in self._fields.values() if field.input is self.focused), self.prompt)

    async def take(self, key: events.Key) -> None:
        fields = list(self._fields.values())
        steps = {"up": -1, "shift+tab": -1, "down": 1, "tab": 1}
        if self._run_token or self.prompt is None:
            return
        if key.key == "enter":
            plans, runs, seed = self._form.read({name: field.input.value for name, field in self._fields.items()})
            self._run_token = token = object()
            self._bar.update(total=runs * len(plans), progress=0)
            self.run_worker(partial(self._run, token, plans, runs, seed), thread=True, exclusive=True)
        elif key.key in steps:
            self.prompt = fields[(fields.index(self.prompt) + steps[key.key]) % len(fields)]
            self.set_focus(self.prompt.input)
            self.prompt.input.action_end()
        else:
            self.prompt.edit(key)

    async def action_back(self) -> None:
        if self._run_token:
            self._run_token = None
            self.workers.cancel_node(self)
        else:
            await super().action_back()

    def _run(self, token: object, plans: list[Plan], runs: int, seed: int) -> None:
        worker = get_current_worker()

        def advance(done: int) -> bool:
            self._done = done
            return not worker.is_cancelled

        simulations = simulate_each(plans, runs, seed, advance)
        if not worker.is_cancelled:
            self.app.call_later(self.host.attempt, partial(self._finish, token, simulations))

    def on_mount(self) -> None:
        self._done = 0
        self.set_interval(0.2, lambda: self._bar.update(progress=self._done) if self._run_token else None)

    async def _finish(self, token: object, simulations: list[Simulation]) -> None:
        if token is self._run_token:
            self._run_token, self._done = None, 0
            await self.host.happened(Simulated(simulations))
