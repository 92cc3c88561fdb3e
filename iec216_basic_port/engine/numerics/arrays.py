"""The equations take plain numbers for one test, or NumPy arrays for many simulated ones."""

from typing import Any, TypeAlias

Value: TypeAlias = Any
"""A float or bool, or an array of them with one element for each experiment."""


def choose(condition: Value, yes: Value, no: Value) -> Value:
    """`yes if condition else no`, element by element. One test alone never pays for importing NumPy."""
    if isinstance(condition, bool):
        return yes if condition else no
    import numpy as np

    return np.where(condition, yes, no)
