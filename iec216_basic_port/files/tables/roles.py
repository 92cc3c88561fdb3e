"""What a column can hold, and all that the reader needs to know of each such role.

A new role needs a line in `Role` and in `_TRAITS`, code in `lives` or `measurements` that reads it, and a line in
the manual. Tests look for each. Headers that suggest it go into `vocabulary`.
"""

from enum import Flag, StrEnum, auto


class Role(StrEnum):
    """What a column holds."""

    TEMPERATURE = "temperature"
    TIME = "time"
    STATUS = "status"
    COUNT = "count"
    LAST_PASSED = "last-passed"
    FOUND_FAILED = "found-failed"
    CYCLE = "cycle"
    CYCLE_LENGTH = "cycle-length"
    VALUE = "value"
    SPECIMEN = "specimen"
    FAILED_COUNT = "failed-count"
    RUNNING_COUNT = "running-count"
    REMAINING = "remaining"  # how many were still sound after this row
    FAILED_TOTAL = "failed-total"  # how many had failed by this row
    SIZE = "group-size"
    FIRST_CYCLE = "first-cycle"
    UNIT = "unit"
    IGNORE = "ignore"


class _Trait(Flag):
    NONE = 0
    TIME = auto()  # it has a unit of time
    LIFE = auto()  # it says how long a specimen lasted, and a table needs one that does
    END = auto()  # it is one end of a cycle
    WORD = auto()  # a word for a fate may stand in place of its number
    FATE = auto()  # it can tell of survivors
    COUNT = auto()  # it counts specimens
    PROPERTY = auto()  # a property table has a use for it
    BY_OVEN = auto()  # each oven may have its own, beside its times


_TRAITS = {
    Role.TEMPERATURE: _Trait.PROPERTY,
    Role.TIME: _Trait.TIME | _Trait.LIFE | _Trait.WORD | _Trait.PROPERTY,
    Role.STATUS: _Trait.FATE | _Trait.BY_OVEN,
    Role.COUNT: _Trait.COUNT | _Trait.BY_OVEN,
    Role.LAST_PASSED: _Trait.TIME | _Trait.LIFE | _Trait.END | _Trait.FATE | _Trait.BY_OVEN,
    Role.FOUND_FAILED: _Trait.TIME | _Trait.LIFE | _Trait.END | _Trait.WORD | _Trait.BY_OVEN,
    Role.CYCLE: _Trait.LIFE | _Trait.WORD | _Trait.BY_OVEN,
    Role.CYCLE_LENGTH: _Trait.TIME | _Trait.BY_OVEN,
    Role.VALUE: _Trait.PROPERTY,
    Role.SPECIMEN: _Trait.PROPERTY,
    Role.FAILED_COUNT: _Trait.COUNT | _Trait.FATE,
    Role.RUNNING_COUNT: _Trait.COUNT,
    Role.REMAINING: _Trait.COUNT,
    Role.FAILED_TOTAL: _Trait.COUNT | _Trait.FATE,
    Role.SIZE: _Trait.NONE,
    Role.FIRST_CYCLE: _Trait.NONE,
    Role.UNIT: _Trait.PROPERTY,
    Role.IGNORE: _Trait.NONE,
}


def _roles_with(trait: _Trait) -> tuple[Role, ...]:
    return tuple(role for role in Role if trait in _TRAITS[role])


TIME_ROLES = _roles_with(_Trait.TIME)
LIFE_ROLES = _roles_with(_Trait.LIFE)
END_ROLES = _roles_with(_Trait.END)
WORD_ROLES = _roles_with(_Trait.WORD)
FATE_ROLES = _roles_with(_Trait.FATE)
COUNT_ROLES = _roles_with(_Trait.COUNT)
PROPERTY_ROLES = _roles_with(_Trait.PROPERTY)
BY_OVEN_ROLES = _roles_with(_Trait.BY_OVEN)
