"""The processes that `run` times or measures. Each imports only what it needs."""

import os
import sys


def reliability():
    """Its Arrhenius-lognormal fit of Appendix B."""
    from reliability.ALT_fitters import Fit_Lognormal_Exponential

    from iec216_basic_port import EXAMPLE

    failed = [(hours, group.celsius + 273) for group in EXAMPLE.groups for hours in group.times]
    running = [(hours, group.celsius + 273) for group in EXAMPLE.groups for hours in group.survivor_hours]
    columns = [list(column) for rows in (failed, running) for column in zip(*rows, strict=True)]
    Fit_Lognormal_Exponential(*columns, show_probability_plot=False, show_life_stress_plot=False, print_results=False)


def numpy(runs):
    """In batches, which is quicker than all at once."""
    import numpy as np

    rng = np.random.default_rng(1)
    for _ in range(int(runs) // 10_000):
        rng.standard_normal((10_000, 3, 21)).sort(axis=-1)


def memory(runs):
    """The process's peak in MB or, where the system does not tell it, the peak of what Python allocates."""
    import tracemalloc

    from iec216_basic_port.cli.main import main

    if sys.platform != "linux":
        tracemalloc.start()
    main(["simulate", "--example", "--runs", runs, "--format", "json"])
    if tracemalloc.is_tracing():
        print(tracemalloc.get_traced_memory()[1] // 2**20)
    else:
        import resource

        print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024)


def _until_first_frame(application, text):
    """The process ends as soon as a frame that holds `text` is ready for the terminal."""

    def display(screen, renderable):
        if renderable is not None and any(text in strip.text for strip in screen._compositor.render_strips()):
            os._exit(0)

    application._display = display
    application.run(headless=True, size=(80, 24))
    sys.exit("no frame was drawn")


def app():
    """The command's own steps, in their order."""
    from iec216_basic_port.cli.main import collect_garbage_seldom

    collect_garbage_seldom()
    from iec216_basic_port.tui.app import EnduranceApp

    _until_first_frame(EnduranceApp(), "Press K or D")


def textual():
    from textual.app import App
    from textual.widgets import Static

    class Bare(App):
        def compose(self):
            yield Static("Hello")

    _until_first_frame(Bare(), "Hello")


def option_list():
    from textual.app import App
    from textual.widgets import OptionList

    class Bare(App):
        def compose(self):
            yield OptionList(*(f"Item {number}" for number in range(10)))

    Bare().run()


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[2:])
