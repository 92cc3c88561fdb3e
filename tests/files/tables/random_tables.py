"""Random data sets, written in random layouts, with the options that state each layout's reading."""

import csv
import io
import math
import random
from collections import Counter
from itertools import zip_longest
from typing import NamedTuple

from iec216_basic_port import DataSet, Destructive, Group, Measurement

from .layouts import workbook

HEADERS = {
    "temperature": ["temperature", "Temp (°C)", "Oven temperature", "온도"],
    "time": ["hours", "Time (h)", "Ausfallzeit [h]", "time"],
    "status": ["status", "State", "Zustand"],
    "count": ["count", "Frequency", "Anzahl"],
    "last-passed": ["last passed", "Last inspected (h)"],
    "found-failed": ["found failed"],
    "failed-count": ["Number failed", "failures"],
    "running-count": ["Number running", "survivors"],
    "value": ["value", "Strength"],
}
WORDS = [("failed", "running"), ("F", "S"), ("ausgefallen", "läuft"), ("Failed", "Censored")]
EXTRAS = {
    "Specimen": lambda rng, row: f"S{row + 1}",
    "No.": lambda rng, row: row + 101,
    "Operator": lambda rng, row: rng.choice(("Kim", "Lee")),
    "Date": lambda rng, row: f"2026-{rng.randint(1, 12):02}-{rng.randint(1, 28):02}",
    "Remarks": lambda rng, row: rng.choice(("", "", "", "cracked", "see photo")),
}


class Written(NamedTuple):
    data: DataSet
    content: bytes
    stated: dict
    disguised: bool  # whether any header or word was replaced by nonsense


def _nonsense(rng):
    return "".join(rng.choice("bdgkmpvz") + rng.choice("aeiou") for _ in range(3)) + "q"


def _lives(rng, logged):
    groups, size, coolest, life = [], rng.randint(6, 15), rng.randrange(120, 220, 5), rng.uniform(3000, 12_000)
    for place in range(rng.randint(3, 5)):
        centre, specimens = life / 2.5**place, size + rng.choice((0, 0, 1))
        cycle = 2 * math.ceil(centre / 20)
        cycles = sorted(max(2, math.ceil(centre * 10 ** rng.gauss(0, 0.15) / cycle)) for _ in range(specimens))
        failed = cycles[: rng.randint(specimens // 2 + 1, specimens - (place == 0))]
        intervals = [(cycle * (number - 1), cycle * number) for number in failed]
        times = [sum(ends) / 2 for ends in intervals]
        survivors = [cycle * failed[-1]] * (specimens - len(failed))
        groups.append(Group(coolest + 15 * place, times, specimens, 0, survivors, intervals if logged else ()))
    return DataSet(groups)


def _properties(rng):
    rows = [
        Measurement(150 + 15 * place, 4000 * step // 2**place, round(100 * 0.8**step + rng.gauss(0, 3), 1))
        for place in range(3)
        for step in range(1, 6)
        for _ in range(3)
    ]
    return DataSet(destructive=Destructive(tuple(rows)))


def _layout(rng, words):
    """A data set, its columns' roles, and its rows."""
    kind = rng.choice(
        ("specimens", "counts", "log", "counted log", "two counts", "oven columns", "oven rows", "values")
    )
    if kind == "values":
        data = _properties(rng)
        return (
            data,
            ["temperature", "time", "value"],
            [[m.celsius, m.hours, m.value] for m in data.destructive.measurements],
        )
    data = _lives(rng, logged="log" in kind)
    marked = [[*group.times, *(f">{hours:g}" for hours in group.survivor_hours)] for group in data.groups]
    if kind == "oven columns":
        return data, [f"{group.celsius:g}C" for group in data.groups], list(zip_longest(*marked, fillvalue=""))
    if kind == "oven rows":
        rows = zip(
            *zip_longest(*([g.celsius, *times] for g, times in zip(data.groups, marked, strict=True)), fillvalue=""),
            strict=True,
        )
        return data, ["temperature", *["time"] * max(map(len, marked))], list(rows)
    roles, rows = (
        ["temperature", "last-passed", "found-failed"] if "log" in kind else ["temperature", "time", "status"],
        [],
    )
    for group in data.groups:
        rows += [(group.celsius, *ends) for ends in group.intervals] or [
            (group.celsius, t, words[0]) for t in group.times
        ]
        rows += [(group.celsius, hours, "" if group.intervals else words[1]) for hours in group.survivor_hours]
    if kind == "two counts":
        counted = [[*row[:2], *(count * (row[2] == word) for word in words)] for row, count in Counter(rows).items()]
        return data, ["temperature", "time", "failed-count", "running-count"], counted
    if "count" in kind:
        return data, [*roles, "count"], [[*row, count] for row, count in Counter(rows).items()]
    return data, roles, rows


def _random_cells(rng, count):
    """A column's worth of whatever a lab might keep beside its data."""
    few = [_nonsense(rng) for _ in range(rng.randint(2, 4))]
    cell = rng.choice(
        (
            lambda row: rng.choice(few),
            lambda row: few[2 * row // count],
            lambda row: _nonsense(rng),
            lambda row: rng.randint(0, 1),
            lambda row: rng.randint(0, 9),
            lambda row: rng.randint(100, 9000),
            lambda row: round(rng.gauss(50, 10), 1),
            lambda row: round(100 - 60 * row / count + rng.gauss(0, 2), 1),
            lambda row: rng.choice((100, 160, 220)),
            lambda row: rng.choice(("", "", "", "x")),
            lambda row: rng.choice(("failed", "running", "ok", "lost", "first cycle")),
            lambda row: rng.choice(("days", "h")),
            lambda row: f"{rng.randint(20, 300)} °C",
            lambda row: rng.choice(("Sample: 7", "Total", "# odd", "1) see note", "Material: B", "", "")),
            lambda row: rng.choice(("", few[0], rng.randint(1, 999), "2026-03-01", "50%", ">12")),
        )
    )
    return [cell(row) for row in range(count)]


def with_stray_column(rng, header, body):
    place, cells = rng.randint(0, len(header)), _random_cells(rng, len(body))
    header.insert(place, _nonsense(rng))
    for row, cell in zip(body, cells, strict=True):
        row.insert(place, cell)


def with_stray_row(rng, header, body):
    """Some words with a few figures beside them, anywhere. Figures alone could not be told from data."""
    label = rng.choice((_nonsense(rng), "Total", "Mean", "Sample: 7", "# odd", "1) door left open", "Oven 3 was off"))
    figures = [rng.choice(("", rng.randint(1, 9000))) for _ in header[1:]]
    body.insert(rng.choice((0, len(body), rng.randint(0, len(body)))), [label, *figures[: rng.randint(0, 3)]])


def random_table(seed, nonsense=0.3, spoil=None):
    """`spoil` may add to the header and the rows before they are written."""
    rng = random.Random(seed)
    usual = rng.choice(WORDS)
    words = [_nonsense(rng) if rng.random() < nonsense else word for word in usual]
    data, roles, rows = _layout(rng, words)
    several = roles.count("time") > 1
    names = [
        f"Time {n} (h)" if several and n else rng.choice(HEADERS.get(role, [f"{role[:-1]} °C"]))
        for n, role in enumerate(roles)
    ]
    columns = [
        (name, role, list(cells)) for name, role, cells in zip(names, roles, zip(*rows, strict=True), strict=True)
    ]
    if "temperature" in roles and not several:
        rng.shuffle(columns)
        for name in rng.sample(list(EXTRAS), rng.randint(0, 3)):
            columns.insert(
                rng.randint(0, len(columns)), (name, "ignore", [EXTRAS[name](rng, n) for n in range(len(rows))])
            )
    header = [_nonsense(rng) if rng.random() < nonsense else name for name, _, _ in columns]
    body = [list(row) for row in zip(*(cells for _, _, cells in columns), strict=True)]
    if "temperature" in roles and rng.random() < 0.3:
        rng.shuffle(body)
    plain_header = list(header)
    if spoil:
        spoil(rng, header, body)
    table = [*[["Ageing test"], []] * rng.randint(0, 1), header, *body]
    stated = {
        "column": {
            name if rng.random() < 0.5 else f"#{n}": role
            for n, (name, (_, role, _)) in enumerate(zip(plain_header, columns, strict=True), 1)
        }
    }
    if "status" in roles:
        stated["status"] = dict(zip(words, ("failed", "running"), strict=True))
    disguised = plain_header != [name for name, _, _ in columns] or ("status" in roles and tuple(words) != usual)
    return Written(data, _bytes(rng, table), stated, disguised)


def _bytes(rng, table):
    if rng.random() < 0.1:
        return workbook(data=table)
    text = io.StringIO()
    writer = csv.writer(text, delimiter=rng.choice(",;\t"))
    writer.writerows([cell if isinstance(cell, str) else f"{cell:g}" for cell in row] for row in table)
    return text.getvalue().encode(rng.choice(("utf-8", "utf-8-sig", "utf-16")))
