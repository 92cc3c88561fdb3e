"""The test from which a form takes its first figures."""

from contextlib import suppress

from ....engine.analysis import analyse
from ....engine.methods import Method
from ....engine.planning.experiment import Guess, plan_from_result
from ....engine.result import Result
from ....errors import DataError
from ....example import EXAMPLE
from ...session import Session


def starting_result(session: Session) -> tuple[str, Result]:
    """A remark, and the session's result if it has a line and a scatter, or else the worked example's."""
    with suppress(DataError):
        result = analyse(session.data, Method.EXACT)
        plan_from_result(result)  # this and the next refuse a result that no form can start from
        Guess.like(result)
        if result.cautions:
            return "The figures start as those of your data. Caution: read their short report first.", result
        return "The figures start as those of your data.", result
    return "The figures start as those of the standard's worked example.", analyse(EXAMPLE, Method.EXACT)


def guess_values(result: Result) -> dict[str, str]:
    guess = Guess.like(result)
    return {"ti": f"{guess.ti:.2f}", "hic": f"{guess.hic:.2f}", "scatter": f"{guess.sigma:.3g}"}
