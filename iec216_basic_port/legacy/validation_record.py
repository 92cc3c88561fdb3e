"""The record of a comparison that a quality manager signs: the findings first, and the detail in appendices."""

import os
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from ..notices import cautions_in, labelled
from ..reports.documents.blocks import Block, Document, facts, table, words
from ..reports.documents.validation import installation_rows, record_to_sign
from .comparison import Comparison, Finding
from .comparison_report import NOT_EXPLAINED, NOTHING_TO_RECHECK, agreement, status_lines
from .field_differences import RESULT_FIELDS, SPOIL_THE_RESULT, Cause, ComparedField
from .recheck import recheck_list

_COMPARED = (Finding.AGREES, Finding.ROUNDED, Finding.OLD_WRONG, Finding.UNEXPLAINED)
_MOST_IN_BRIEF = 8  # differences of one data set, among the findings
_PASSED_OVER = "Passed over: neither an old report nor a disc file."
_HOW_TO_READ = (
    "Those counts go by every figure of a report: it is a match only if all are equal, and explained if known faults "
    "give the rest. Below, a figure that stands alone is that of both programs. Otherwise the old one comes first."
)
_SCOPE = (
    "Each data set was worked out again by the legacy method, and every figure and the verdict were held against "
    "those of the program of IEC 216-3-2:1993, Appendix D."
)


def validation_record(comparisons: Sequence[Comparison], passed_over: Sequence[Path], against: str) -> Document:
    """The record of a whole comparison. `against` says where the old figures came from."""
    record = _Record(comparisons, passed_over)
    findings = [
        words("result", agreement(comparisons)),
        *record.tally(),
        facts([("Scope", _SCOPE), ("Old figures", against), ("Folder", record.folder), *installation_rows()]),
        *record.not_explained(),
        *record.wrong_results(),
        *record.to_recheck(),
        *record.known_faults(),
    ]
    appendix = [*record.results(), *record.differences(), *record.left_out(), *record.hashes()]
    return record_to_sign("Validation record", agreement(comparisons), findings, appendix)


def _common_folder(paths: Sequence[Path]) -> Path:
    try:
        return Path(os.path.commonpath([path.parent for path in paths]))
    except ValueError:  # on several drives, or only some of them absolute
        return Path()


def _both(item: ComparedField | None) -> str:
    """The figure, or the old and the new where they differ."""
    if item is None:
        return "-"
    return item.old if item.equal else f"{item.old} → {item.new}"


def _changes(fields: Sequence[ComparedField]) -> str:
    """The old and the new figures, as in "TI 164.1 → 225.3".

    A figure that is in both the .rep and the .sre is given once.
    """
    verdict_last = sorted(fields, key=lambda item: item.name == "verdict")
    return "; ".join(dict.fromkeys(f"{item.name} {_both(item)}" for item in verdict_last))


def _in_brief(fields: Sequence[ComparedField]) -> str:
    """A few differences in full. Of many, only those in the result, since the appendix has them all."""
    if len(fields) <= _MOST_IN_BRIEF:
        return _changes(fields)
    many = f"{len(fields)} figures differ, so the report may be of other data (see Appendix 2)."
    return f"{many} {_changes([item for item in fields if item.name in RESULT_FIELDS])}".rstrip()


def _causes(fields: Sequence[ComparedField]) -> list[Cause]:
    return list(dict.fromkeys(item.cause for item in fields if item.cause))


def _section(heading: str, header: Sequence[str], rows: Sequence[Sequence[str]], remark: str = "") -> list[Block]:
    """A table under its heading, or nothing if it has no rows."""
    if not rows:
        return []
    blocks = [words("heading", heading)]
    if remark:
        blocks.append(words("text", remark))
    return [*blocks, table([header, *rows])]


class _Record:
    """Each public method gives one section. Files are named from the folder that holds them all."""

    def __init__(self, comparisons: Sequence[Comparison], passed_over: Sequence[Path]) -> None:
        self._all, self._passed_over = comparisons, passed_over
        self._compared = [each for each in comparisons if each.finding in _COMPARED]
        self._top = _common_folder([*(each.path for each in comparisons), *passed_over])
        self.folder = str(self._top.absolute())
        self._faults = Counter(cause for each in self._compared for cause in _causes(each.every_field))
        self._numbers = {cause: number for number, (cause, _) in enumerate(self._faults.most_common(), 1)}

    def _name(self, file: str | Path) -> str:
        path = Path(file)
        return str(path.relative_to(self._top) if path.is_relative_to(self._top) else path)

    def _with(self, finding: Finding) -> list[Comparison]:
        return [each for each in self._all if each.finding is finding]

    def tally(self) -> list[Block]:
        counts = Counter(each.finding for each in self._all)
        remarks = {finding: str(finding) for finding in Finding if finding in _COMPARED or counts[finding]}
        if rounded := self._with(Finding.ROUNDED):
            fields = [item for each in rounded for item in each.result_differences]
            remarks[Finding.ROUNDED] += f", by at most {max(item.gap for item in fields):.1f} K"
            if any(item.name == "verdict" for item in fields):
                remarks[Finding.ROUNDED] += ", or in a verdict that lies on a threshold"
        rows = [(str(counts[finding]), remark) for finding, remark in remarks.items()]
        blocks = [table([("Data sets", "Finding"), *rows])]

        if different := sum(each.status == "different" for each in self._all):
            blocks.append(words("caution", f"{different} data set(s) have a figure that no known fault explains."))
        elif self._compared:
            figures = sum(len(each.every_field) for each in self._compared)
            sound = f"Each of the {figures} figures compared is equal, or is just what a known fault would give."
            blocks.append(words("text", sound))
        agreeing = [*self._with(Finding.AGREES), *rounded]
        if doubtful := sum(bool(cautions_in(each.notices)) for each in agreeing):
            blocks.append(words("caution", f"The agreement of {doubtful} data set(s) is qualified in Appendix 2."))
        if self._passed_over:
            others = f"{len(self._passed_over)} other file(s) were passed over, and are listed in Appendix 3."
            blocks.append(words("text", others))
        return blocks

    def not_explained(self) -> list[Block]:
        rows = []
        for each in self._all:
            if each.status == "different":
                different = [item for item in each.every_field if item.status == "different"]
                rows.append((self._name(each.path), _in_brief(different)))
        remark = "Look into each before signing. The data may have been changed since the old report was printed."
        return _section("Differences that no known fault explains", ("Data set", "Old → new"), rows, remark)

    def wrong_results(self) -> list[Block]:
        rows = []
        for each in self._with(Finding.OLD_WRONG):
            fields = each.result_differences
            why = ", and ".join(cause for cause in _causes(fields) if cause in SPOIL_THE_RESULT)
            rows.append((self._name(each.path), f"{_changes(fields)}. Cause: {why}."))
        remark = "Review whatever was issued on the strength of these."
        return _section("Data sets whose old result is wrong", ("Data set", "Old → new"), rows, remark)

    def to_recheck(self) -> list[Block]:
        rows = [(self._name(item.file), item.size, item.was, item.becomes) for item in recheck_list(self._all)]
        if not rows:
            return [words("heading", "Re-check list"), words("text", NOTHING_TO_RECHECK)]
        remark = (
            "The old program departs from its own standard. The standard's equations (the exact method) "
            "would change these results. The largest changes come first."
        )
        return _section("Re-check list", ("Data set", "Change", "Was", "Becomes"), rows, remark)

    def known_faults(self) -> list[Block]:
        rows = []
        for cause, count in self._faults.most_common():
            changed = sum(any(item.cause is cause for item in each.result_differences) for each in self._compared)
            rows.append((self._fault(cause), str(count), str(changed), cause))
        header = ("Fault", "Data sets", "Results changed", "What it is, with its line in the listing")
        return _section("Known faults of the old program", header, rows)

    def results(self) -> list[Block]:
        rows = []
        for each in self._compared:
            fields = {item.name: item for item in each.every_field}
            cells = [_both(fields.get(name)) for name in RESULT_FIELDS]
            faults = sorted(self._numbers[cause] for cause in _causes(each.every_field))
            rows.append((self._name(each.path), ", ".join(map(str, faults)), *cells))
        header = ("Data set", "Faults", "TI", "HIC", "Limit", "Verdict")
        blocks = [
            words("heading", "Appendix 1: each result"),
            *(words("text", line) for line in status_lines(self._all)),
        ]
        if rows:
            blocks.append(words("text", _HOW_TO_READ))
            blocks.append(table([header, *rows]))
        return blocks

    def differences(self) -> list[Block]:
        rows = []
        for each in self._compared:
            name = self._name(each.path)
            unequal = [item for item in each.every_field if not item.equal]
            for cause in dict.fromkeys(item.cause for item in unequal):
                rows.append((name, self._fault(cause), _changes([item for item in unequal if item.cause is cause])))
            remarks = filter(None, [each.reason, *map(labelled, each.notices)])
            rows += [(name, "", remark) for remark in remarks]
        header = ("Data set", "Fault", "Old → new")
        return _section("Appendix 2: each figure that differs, and notices", header, rows)

    def _fault(self, cause: Cause | None) -> str:
        return str(self._numbers[cause]) if cause else NOT_EXPLAINED

    def left_out(self) -> list[Block]:
        rows = [
            (self._name(each.path), " ".join(filter(None, [each.reason, *each.notices])))
            for each in self._all
            if each.finding not in _COMPARED
        ]
        rows += [(self._name(path), _PASSED_OVER) for path in self._passed_over]
        return _section("Appendix 3: files that were not compared", ("File", "Why"), rows)

    def hashes(self) -> list[Block]:
        rows = [(self._name(file), digest) for each in self._all for file, digest in each.hashes.items()]
        return [words("heading", "Appendix 4: the SHA-256 of each file that was read"), facts(rows)] if rows else []
