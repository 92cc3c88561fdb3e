"""Columns with no role, judged by their cells. If leaving one out could change the result, the user is asked."""

from collections import Counter
from itertools import groupby
from statistics import median

from ....errors import quoted
from ...options import Context, flag
from .. import vocabulary as words
from ..cells.sheet import is_blank, shown
from ..quantities import amount, is_open_end, status_word, written_number
from ..reading import COUNT_ROLES, Reading
from ..vocabulary import Role, Status, fold
from .evidence import Sample, correlation, decides, differs_by, grouped, holds_statuses, is_numbering, samples
from .headers import read_header
from .roles import moves_with_time
from .stated import column_flag, name_for

_MOST_LEVELS = 8  # of a material or a stress
_FLAGS = words.YES | words.NO | {"2", "-1", ""}


def ask_about_spare_columns(reading: Reading, context: Context) -> None:
    rows = samples(reading)
    for place in reading.having(None, Role.SPECIMEN):
        column = _Spare(reading, place, rows, context)
        if reading.columns[place].stated or not any(column.words):
            continue
        if reading.columns[place].role is Role.SPECIMEN:
            doubts = [] if reading.is_property_table else [column.listed_again]
        elif reading.has_oven_columns or len(reading.having(Role.TIME)) > 1:
            doubts = [column.beside_ovens, column.second_factor]
        elif reading.is_property_table:
            doubts = [column.second_factor, column.replicate, column.remeasured]
        else:
            doubts = [
                column.status,
                column.other_end,
                column.value,
                column.count,
                column.group_size,
                column.first_cycle,
                column.second_factor,
                column.listed_again,
            ]
        for doubt in doubts:
            if found := doubt():
                cause, advice = found
                option = "where" if advice.startswith("--where") else "column"
                otherwise = (
                    f", or if it has no bearing on the result, {column_flag(reading.columns, place, Role.IGNORE)}"
                )
                context.ask(f"Column {reading.label(place)} {cause}.", option, advice + otherwise, place)
                break


Doubt = tuple[str, str] | None
"""What the column looks like, and the option that says so."""


class _Spare:
    def __init__(self, reading: Reading, place: int, rows: list[Sample], context: Context) -> None:
        self._reading, self._place, self._rows, self._options = reading, place, rows, context.options
        self._cells = ["" if is_blank(cell := row.cell(place)) else cell for row in rows]
        self.words = list(map(status_word, self._cells))
        self._levels = set(self.words)
        self._ovens = [row.oven for row in rows]
        self._name = fold(reading.columns[place].name)
        self._by_the_way = bool(words.BY_THE_WAY.search(self._name)) and not words.SECOND_FACTOR.search(self._name)
        self._numeric = all(
            is_open_end(cell) or ((number := written_number(cell)) and number.unit in ("", "%")) for cell in self._cells
        ) and any(map(written_number, self._cells))
        self._numbers = [amount(cell) or 0.0 for cell in self._cells]
        self._by_oven = decides(self._ovens, self.words)
        each_oven = grouped(self._ovens, self._numbers)
        self._serial = (
            self._numeric
            and len(rows) > 3
            and (is_numbering(self._numbers) or (min(map(len, each_oven)) > 2 and all(map(is_numbering, each_oven))))
        )
        self._has_fates = bool(reading.having(Role.STATUS, Role.LAST_PASSED, Role.FAILED_COUNT)) or any(
            row.status is Status.RUNNING for row in rows
        )

    def _as(self, role: str) -> str:
        return column_flag(self._reading.columns, self._place, role)

    def status(self) -> Doubt:
        coded = self._levels <= _FLAGS or bool(self._levels & {word for word in words.STATUSES if len(word) > 1})
        if self._has_fates:
            fates = [row.status is Status.RUNNING for row in self._rows]
            told = {word for word in self._levels if words.STATUSES.get(word) in (Status.RUNNING, Status.LOST)}
            clash = any(
                word in told and row.status is Status.FAILED and len(word) > 4
                for word, row in zip(self.words, self._rows, strict=True)
            )
            lone = self._reading.having(Role.STATUS) and not any(fates) and self._levels == {"0", "1"}
            if not (lone or (clash and not any(fates))):
                return None
        elif (
            not 1 < len(self._levels) <= min(5, len(self._rows) - 1)
            or self._serial
            or (self._by_the_way and not ((coded and not self._numeric) or self._levels == {"0", "1"}))
            or (
                self._by_oven
                and not any(len(set(times)) == 1 for times in grouped(self._ovens, [row.time for row in self._rows]))
            )
            or (self._numeric and not coded)
        ):
            return None
        return "may say which specimens failed and which were still running", self._as(Role.STATUS)

    def other_end(self) -> Doubt:
        if (
            not self._numeric
            or self._serial
            or self._by_the_way
            or self._by_oven
            or not self._reading.having(Role.TIME)
            or self._reading.having(Role.LAST_PASSED)
        ):
            return None
        failed = [
            (row, number)
            for row, number, cell in zip(self._rows, self._numbers, self._cells, strict=True)
            if row.status is Status.FAILED and row.time and not is_open_end(cell)
        ]
        shares = [number / row.time for row, number in failed]
        if len(shares) < 3 or len({round(share, 2) for share in shares}) == 1:  # the same time, perhaps in another unit
            return None
        time = self._reading.having(Role.TIME)[0]
        cause = f"looks like the other end of each failure's cycle, beside column {self._reading.label(time)}"
        in_step = (
            correlation([0] * len(failed), [row.time for row, _ in failed], [number for _, number in failed]) > 0.7
        )
        if in_step and max(shares) <= 1 and median(shares) > 0.3:
            return cause, f"{self._as(Role.LAST_PASSED)} {column_flag(self._reading.columns, time, Role.FOUND_FAILED)}"
        if in_step and min(shares) >= 1 and median(shares) < 3:
            return cause, f"{self._as(Role.FOUND_FAILED)} {column_flag(self._reading.columns, time, Role.LAST_PASSED)}"
        return None

    def value(self) -> Doubt:
        if not self._numeric or self._by_the_way or not self._reading.having(Role.TIME):
            return None
        if self._has_fates and "end_point" not in self._options:
            return None
        if moves_with_time(self._reading, self._place):
            return "looks like a property measured at set times, which are then not lives", self._as(Role.VALUE)
        return None

    def count(self) -> Doubt:
        numbers, rows, reading = self._numbers, self._rows, self._reading
        whole = self._numeric and all(number >= 0 and number.is_integer() for number in numbers)
        if not whole or self._serial or self._by_the_way or self._levels <= {"1", ""} or median(numbers) > 200:
            return None
        if (
            reading.having(Role.FAILED_COUNT)
            and not reading.having(Role.RUNNING_COUNT, Role.REMAINING)
            and 0 in numbers
        ):
            return "looks like a count of survivors", self._as(Role.RUNNING_COUNT)
        if reading.having(*COUNT_ROLES):
            return None
        alike = Counter((row.oven, row.time, row.status) for row in rows)
        repeated = sum(
            alike[row.oven, row.time, row.status] > 1 and number > 1 for row, number in zip(rows, numbers, strict=True)
        )
        ovens = grouped(self._ovens, numbers)
        adds_up = len({sum(oven) for oven in ovens}) == 1 < len(ovens) and not self._by_oven
        survivors = Counter(row.oven for row in rows if row.status is Status.RUNNING)
        if not adds_up and set(survivors.values()) != {1}:
            distinct = all(len(set(oven)) == len(oven) > 4 for oven in ovens)
            in_step = correlation(self._ovens, [row.time for row in rows], numbers) > 0.95 and 1 not in numbers
            if repeated > 1 or distinct or in_step:
                return None
        if (self._by_oven and len(rows) >= 3 * len(ovens)) or repeated > len(rows) / 4:
            return None
        advice = self._as(Role.COUNT)
        if 0 in numbers:
            advice = f"{self._as(Role.FAILED_COUNT)} or {self._as(Role.RUNNING_COUNT)} or {advice}"
        return "looks like a count of specimens", advice

    def group_size(self) -> Doubt:
        sized = self._reading.having(Role.SIZE) or "specimens" in self._options or self._options.get("complete")
        if (
            sized
            or not (self._numeric and self._by_oven)
            or self._by_the_way
            or any(row.status is Status.RUNNING for row in self._rows)
        ):
            return None
        counts = [sum(amount(row.record.cell(role)) or 0 for role in COUNT_ROLES) or 1 for row in self._rows]
        sizes = [
            (oven[0], sum(listed))
            for oven, listed in zip(grouped(self._ovens, self._numbers), grouped(self._ovens, counts), strict=True)
        ]
        if all(size.is_integer() and listed <= size <= 10 * listed for size, listed in sizes) and any(
            size > listed for size, listed in sizes
        ):
            return "may give the number of specimens in each oven", self._as(Role.SIZE)
        return None

    def first_cycle(self) -> Doubt:
        marked = [
            row
            for row, word in zip(self._rows, self.words, strict=True)
            if word in words.YES and row.status is Status.FAILED
        ]
        if not (marked and self._levels <= _FLAGS) or self._by_oven or len(marked) > len(set(self._ovens)):
            return None
        if all(row.time <= min(other.time for other in self._rows if other.oven == row.oven) for row in marked):
            return "may mark first-cycle failures", self._as(Role.FIRST_CYCLE)
        return None

    def second_factor(self) -> Doubt:
        """By its header; or by splitting the table into whole tests; or because its levels differ in life or value."""
        header = read_header(self._reading.columns[self._place].name)
        named = bool(words.SECOND_FACTOR.search(self._name)) or (
            header.role is Role.VALUE
            and not self._reading.is_property_table
            and (self._by_oven or 4 * len(self._levels) <= len(self._rows))
        )
        levels = self._levels if named and self._levels <= _FLAGS else self._levels - {""}
        if self._by_the_way or len(levels) < 2 or (len(levels) > _MOST_LEVELS and self._name not in words.MATERIALS):
            return None
        if not named and not self._splits_the_test(levels):
            return None
        texts = list(dict.fromkeys(shown(cell) for cell in self._cells if cell != "" or "" in levels))
        listed = ", ".join(map(quoted, texts[:_MOST_LEVELS]))
        choice = flag("where", f"{name_for(self._reading.columns, self._place)}={texts[0]}")
        return f"may name more than one material or stress: {listed}", f"{choice} for one of them"

    def _splits_the_test(self, levels: set[str]) -> bool:
        rows = [(row, word) for row, word in zip(self._rows, self.words, strict=True) if word]
        failing = Counter(word for _, word in {(row.oven, word) for row, word in rows if row.status is Status.FAILED})
        if sum(count > 1 for count in failing.values()) < 2 or self._by_oven or len(rows) < 4 * len(levels):
            return False
        labels = [word for _, word in rows]
        if len(list(groupby(labels))) == len(levels) and not self._reading.has_oven_columns:
            return True  # one whole table after another
        if self._reading.is_property_table:
            strata = [(row.oven, row.time) for row, _ in rows]
            return differs_by(labels, strata, [amount(row.record.cell(Role.VALUE)) or 0 for row, _ in rows])
        if decides([(row.oven, row.time) for row, _ in rows], labels) and self._numeric:
            return False  # a cycle's number, or the like
        return differs_by(labels, [row.oven for row, _ in rows], [row.time for row, _ in rows])

    def listed_again(self) -> Doubt:
        """As in a log with a row for every proof test, which would turn each pass into a survivor."""
        named = self._reading.columns[self._place].role is Role.SPECIMEN
        histories = grouped(zip(self._ovens, self.words, strict=True), self._rows)
        again = [rows for rows in histories if len({row.time for row in rows}) > 1]
        if self._by_oven or 2 * len(again) <= len(histories) or (self._by_the_way and not named):
            return None
        if all(row.status is Status.RUNNING for rows in again for row in sorted(rows, key=lambda row: row.time)[:-1]):
            return (
                "names the same specimens on several rows, and a table must give each specimen once",
                "a row for each specimen's last result",
            )
        if named and len(self._levels) <= _MOST_LEVELS:
            self._name = "material"
            self._by_the_way = False
            return self.second_factor()
        return (
            ("names the same specimens on several rows, perhaps of two tests", "--where NAME=VALUE for one test")
            if named
            else None
        )

    def beside_ovens(self) -> Doubt:
        """Where each oven or specimen has a column, any other column of numbers may be one more."""
        cells = [cell for cell in self._reading.cells(self._place) if cell != ""]
        numbers = [number for number in map(amount, cells) if number is not None]
        header = read_header(self._reading.columns[self._place].name)
        if holds_statuses(cells) or (header.role is Role.STATUS and header.claim > 2):
            return "may give the status for every oven in its row", self._as(Role.STATUS)
        if (
            self._by_the_way
            or 2 * len(numbers) < len(cells)
            or (not self._numeric and not any(str(cell).startswith(">") for cell in cells))
        ):
            return None
        if not self._reading.has_oven_columns:
            return (
                None
                if is_numbering(numbers)
                else (
                    "may hold more times, or the size of each group",
                    f"{self._as(Role.TIME)} or {self._as(Role.SIZE)}",
                )
            )
        if not self._reading.is_property_table and numbers == sorted(set(numbers)):
            falling = correlation(self._ovens, self._numbers, [row.time for row in self._rows]) < -0.7
            if (not is_numbering(numbers) and header.role is Role.TIME) or (
                falling and (not is_numbering(numbers) or header.role is Role.TIME or "end_point" in self._options)
            ):
                return "may give the times at which a property was measured", self._as(Role.TIME)
        if is_numbering(numbers) or len(set(numbers)) == 1 < len(numbers):
            return None
        return (
            "holds numbers, and may be one more oven, the times of measurement, or counts",
            f"{self._as('240C')} with its own temperature, or {self._as(Role.TIME)} or {self._as(Role.COUNT)}",
        )

    def replicate(self) -> Doubt:
        if not self._numeric or self._by_the_way or self._serial or not moves_with_time(self._reading, self._place):
            return None
        values = [amount(row.record.cell(Role.VALUE)) for row in self._rows]
        gaps = [
            abs(number / value - 1) for number, value in zip(self._numbers, values, strict=True) if value and number
        ]
        if self._reading.columns[self._reading.having(Role.VALUE)[0]].stated or not gaps or median(gaps) > 0.25:
            return None
        others = " ".join(
            column_flag(self._reading.columns, place, Role.VALUE) for place in self._reading.having(Role.VALUE)
        )
        return "may hold more values of the same property", f"{others} {self._as(Role.VALUE)}"

    def remeasured(self) -> Doubt:
        """Names that recur from time to time within an oven, and either belong to it or keep their place."""
        if self._by_the_way or self._by_oven or self._reading.having(Role.SPECIMEN):
            return None
        histories = grouped(zip(self._ovens, self.words, strict=True), [row.time for row in self._rows])
        if any(len(set(times)) < len(times) for times in histories) or 2 * sum(
            len(times) > 2 for times in histories
        ) < len(histories):
            return None
        strata, values = (
            [(row.oven, row.time) for row in self._rows],
            [amount(row.record.cell(Role.VALUE)) or 0 for row in self._rows],
        )
        labels = [f"{oven} {word}" for oven, word in zip(self._ovens, self.words, strict=True)]
        if decides(self.words, self._ovens) or differs_by(labels, strata, values):
            return "may name specimens that were measured again and again", self._as(Role.SPECIMEN)
        return None
