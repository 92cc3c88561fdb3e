"""The worked example of IEC 216-3-2, Appendix B."""

from .data import DataSet, Group

EXAMPLE = DataSet(
    (
        Group(240, (1044, 1044, 3144, 3144, 4548, 4548, 4548, 5136, 6888, 6888, 8316), 21),
        Group(260, (1368, 1368, 1368, 1896, 2136, 2136, 2136, 2136, 2136, 2832, 2832), 21, first_cycle=1),
        Group(280, (336, 336, 432, 432, 624, 624, 720, 720, 720, 816, 912), 21),
    ),
    name="EXAMPLE",
)
