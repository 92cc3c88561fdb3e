"""The counts of lab-files/unheard/proof-tests-by-hour-meter.csv, in the layouts that a tally sheet may have."""

from itertools import accumulate, chain

METER = [165, 331, 502, 668, 1005, 1341, 2013, 2686, 4030, 5377, 6719, 8066, 10750]
FAILURES = {
    190: [0, 0, 0, 0, 0, 0, 0, 0, 1, 3, 6, 1, 1],
    210: [0, 0, 0, 0, 1, 1, 7, 3, 0, 0, 0, 0, 0],
    230: [0, 0, 2, 7, 3, 0, 0, 0, 0, 0, 0, 0, 0],
}


def as_csv(header, rows):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows)]).encode()


def long(header, cells):
    """A row for each oven and inspection, which ends with the `cells` of its failures and the total so far."""
    rows = []
    for oven, counts in FAILURES.items():
        rows += [(oven, *row[:1], *cells(*row[1:])) for row in zip(METER, counts, accumulate(counts), strict=True)]
    return as_csv(f"Oven (°C),Hours,{header}", rows)


def wide(cell=lambda count, total: count, header="{} °C", passed=False):
    columns = [list(map(cell, counts, accumulate(counts))) for counts in FAILURES.values()]
    names = ["Hours", *map(header.format, FAILURES)]
    if passed:
        names.append("Last passed")
        columns.append([0, *METER[:-1]])
    return as_csv(",".join(names), zip(METER, *columns, strict=True))


def one_below_another(header, cell):
    return long(header, lambda count, total: [cell(count, total)])


def side_by_side(header, cell):
    """The same three columns for each oven."""
    panels = [[(oven, *pair) for pair in _pairs(counts, cell)] for oven, counts in FAILURES.items()]
    return as_csv(",".join([f"Oven (°C),Hours,{header}"] * len(panels)), _abreast(panels))


def pairs_under_ovens(header, cell):
    """Each oven over its own hours and counts."""
    ovens = ",".join(f"{oven} °C," for oven in FAILURES)
    names = ",".join([f"Hours,{header}"] * len(FAILURES))
    return as_csv(f"{ovens}\n{names}", _abreast([_pairs(counts, cell) for counts in FAILURES.values()]))


def _pairs(counts, cell):
    return list(zip(METER, map(cell, counts, accumulate(counts)), strict=True))


def _abreast(panels):
    return [chain(*row) for row in zip(*panels, strict=True)]
