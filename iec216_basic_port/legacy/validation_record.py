"""The record of a comparison that a quality manager signs: the findings first, and the detail in appendices."""

import os
from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path

from ..notices import cautions_in, finding_of, notes_in
from ..reports.documents.blocks import Block, Document, facts, table, words
from ..reports.documents.validation import installation_rows, record_to_sign
from .comparison import Comparison, Finding
from .comparison_report import NOT_EXPLAINED, NOTHING_TO_RECHECK
from .field_differences import RESULT_FIELDS, SPOIL_THE_RESULT, Cause, ComparedField
from .recheck import recheck_list
from .tally import COMPARED, headline, tally_rows

_MOST_IN_BRIEF = 8  # differences of one data set, among the findings
_PASSED_OVER = "Passed over: neither an old report nor a disc file."
_SCOPE = (
    "Each data set was worked out again by the legacy method, and every figure and the verdict were held against "
    "those of the program of IEC 216-3-2:1993, Appendix D."
)


def validation_record(comparisons: Sequence[Comparison], passed_over: Sequence[Path], against: str) -> Document:
    """The record of a whole comparison. `against` says where the old figures came from."""
    record = _Record(comparisons, passed_over)
    findings = [
        table(tally_rows(comparisons)),
        *record.remarks_on_tally(),
        facts([("Scope", _SCOPE), ("Old figures", against), ("Folder", record.folder), *installation_rows()]),
        *record.not_explained(),
        *record.wrong_results(),
        *record.to_recheck(),
        *record.known_faults(),
    ]
    appendix = [*record.results(), *record.differences(), *record.left_out(), *record.hashes()]
    return record_to_sign("Validation record", headline(comparisons), findings, appendix)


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
    """The known causes of these fields' differences, each once."""
    return list(dict.fromkeys(item.cause for item in fields if item.cause))


def _remarks(comparison: Comparison) -> list[str]:
    """What could not be read, and the notices, without their advice to the operator."""
    cautions = [f"Caution: {finding_of(notice)}" for notice in cautions_in(comparison.notices)]
    remarks = [finding_of(comparison.reason), *cautions, *map(finding_of, notes_in(comparison.notices))]
    return [remark for remark in remarks if remark]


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
        self._all = comparisons
        self._passed_over = passed_over
        self._compared = self._with(*COMPARED)
        self._top = _common_folder([*(each.path for each in comparisons), *passed_over])
        self.folder = str(self._top.absolute())
        self._sets_with_fault: Counter[Cause] = Counter()
        for each in self._compared:
            self._sets_with_fault.update(_causes(each.differences))
        self._faults = [cause for cause, _ in self._sets_with_fault.most_common()]

    def _name(self, file: str | Path) -> str:
        path = Path(file)
        return str(path.relative_to(self._top) if path.is_relative_to(self._top) else path)

    def _with(self, *findings: Finding) -> list[Comparison]:
        return [each for each in self._all if each.counted_as in findings]

    def _fault_number(self, cause: Cause) -> int:
        """The number by which the record knows a fault. The commonest is 1."""
        return self._faults.index(cause) + 1

    def remarks_on_tally(self) -> list[Block]:
        """What the tally does not show: figures outside the result, cautions, and files passed over."""
        blocks = []
        if self._compared and not self._with(Finding.UNEXPLAINED):
            figures = sum(len(each.every_field) for each in self._compared)
            sound = f"Each of the {figures} figures compared is equal, or is just what a known fault would give."
            blocks.append(words("text", sound))

        agreeing = self._with(Finding.AGREES, Finding.ROUNDED)
        doubtful = [each for each in agreeing if each.is_qualified]
        if doubtful:
            blocks.append(words("caution", f"The agreement of {len(doubtful)} data set(s) is qualified in Appendix 2."))

        if self._passed_over:
            others = f"{len(self._passed_over)} other file(s) were passed over, and are listed in Appendix 3."
            blocks.append(words("text", others))
        return blocks

    def not_explained(self) -> list[Block]:
        unexplained = self._with(Finding.UNEXPLAINED)
        rows = [(self._name(each.path), _in_brief(each.unexplained_differences)) for each in unexplained]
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
        for cause in self._faults:
            changed = [each for each in self._compared if cause in _causes(each.result_differences)]
            rows.append((str(self._fault_number(cause)), str(self._sets_with_fault[cause]), str(len(changed)), cause))
        header = ("Fault", "Data sets", "Results changed", "What it is, with its line in the listing")
        remark = "A data set with several faults is counted under each of them."
        return _section("Known faults of the old program", header, rows, remark)

    def results(self) -> list[Block]:
        rows = []
        for each in self._compared:
            fields = {item.name: item for item in each.every_field}
            cells = [_both(fields.get(name)) for name in RESULT_FIELDS]
            faults = sorted(self._fault_number(cause) for cause in _causes(each.differences))
            rows.append((self._name(each.path), ", ".join(map(str, faults)), *cells))
        header = ("Data set", "Faults", "TI", "HIC", "Limit", "Verdict")
        remark = "A figure that stands alone is that of both programs. Otherwise the old one comes first."
        return _section("Appendix 1: each result", header, rows, remark)

    def differences(self) -> list[Block]:
        rows = []
        for each in self._compared:
            name = self._name(each.path)
            by_cause: dict[Cause | None, list[ComparedField]] = defaultdict(list)
            for item in each.differences:
                by_cause[item.cause].append(item)
            for cause, fields in by_cause.items():
                fault = str(self._fault_number(cause)) if cause else NOT_EXPLAINED
                rows.append((name, fault, _changes(fields)))
            rows += [(name, "", remark) for remark in _remarks(each)]
        header = ("Data set", "Fault", "Old → new")
        return _section("Appendix 2: each figure that differs, and notices", header, rows)

    def left_out(self) -> list[Block]:
        not_compared = [each for each in self._all if each.counted_as not in COMPARED]
        rows = [(self._name(each.path), " ".join(_remarks(each))) for each in not_compared]
        rows += [(self._name(path), _PASSED_OVER) for path in self._passed_over]
        return _section("Appendix 3: files that were not compared", ("File", "Why"), rows)

    def hashes(self) -> list[Block]:
        rows = []
        for each in self._all:
            rows += [(self._name(file), digest) for file, digest in each.hashes.items()]
        if not rows:
            return []
        return [words("heading", "Appendix 4: the SHA-256 of each file that was read"), facts(rows)]
