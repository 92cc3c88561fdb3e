"""Two PCs write in one folder, and share a data folder. Expected values: what was there, and what each one wrote."""

import errno
import os
import re
import threading
from functools import partial
from pathlib import Path
from types import SimpleNamespace

import pytest

from iec216_basic_port import EXAMPLE, DataError
from iec216_basic_port.files import receipts, storage
from iec216_basic_port.files.replacing import write_keeping
from iec216_basic_port.files.settings import Settings, load_settings, save_settings, settings_file
from iec216_basic_port.training.progress import RecordedAttempt, TraineeRecord, all_records
from iec216_basic_port.tui import drafts
from iec216_basic_port.tui.saving import FileContent, FileWriter

from .interleaving import every_interleaving, files_in

USERS, OLDER = b"the user's", b"the user's older one"


@pytest.fixture
def share(tmp_path, monkeypatch):
    """Both the data folder and the one that is filed in. Receipts get a suffix, to be watched."""
    (tmp_path / "written").mkdir()
    monkeypatch.setenv(storage.FOLDER_VARIABLE, str(tmp_path))
    monkeypatch.setattr(receipts, "_place_of_receipt", lambda path: tmp_path / "written" / path.name)
    monkeypatch.setattr(storage, "_PAUSES", ())  # trying again later is one of the other orders
    monkeypatch.setattr(os, "fsync", lambda descriptor: None)
    return tmp_path


def succeeded(writer):
    return writer.is_done and not isinstance(writer.outcome, DataError)


def is_writing_a_new_name(writer):
    """Whether it found the name free, as it is for an instant while another writes over a file, and is filling it."""
    calls = [] if writer.is_done else [code.co_name for code, *_ in writer.state]
    return "_fill_in" in calls and ("fill" in calls or "_move_aside" in calls or "is_empty" in calls)


def named(target, writers, wording):
    """The files that the writers have said `wording` of."""
    said = " ".join(str(writer.outcome) for writer in writers)
    return {target.with_name(name) for name in re.findall(rf"{wording} (\S+\.old[-\w]*)", said)}


def nothing_is_lost(target, earlier, contents, one_has_no_room=False):
    """The check of each state: `earlier` contents and finished writes survive, and what the writers said is true."""
    causes = "No space left|open in another program" if one_has_no_room else "open in another program"
    at_first = set(files_in(target.parent))

    def check(writers, files):
        written = [content for writer, content in zip(writers, contents, strict=True) if succeeded(writer)]
        all_are_done = all(writer.is_done for writer in writers)
        assert set(earlier) <= set(files.values())
        assert set(written) <= set(files.values())
        may_be_held_open = one_has_no_room and os.name == "nt"  # by the other, so that it cannot be cleared away
        if earlier and not may_be_held_open and not any(map(is_writing_a_new_name, writers)):
            assert files.get(target, USERS) in (*earlier, *contents)  # never empty or short
        told = named(target, writers, "is kept as")
        assert told <= files.keys()
        for writer in writers:
            if isinstance(writer.outcome, DataError):
                assert re.search(causes, str(writer.outcome))
        if all_are_done:
            new = {path for path in files.keys() - at_first if path.parent == target.parent}
            assert told <= new <= {target, *told, *named(target, writers, "would be kept as")}
            if not written:  # Windows refuses the one while the other, which then fails, has the file open
                assert one_has_no_room
                assert told or files[target] in earlier

    return check


def test_two_runs_over_a_users_file(share):
    target = share / "A.rep"
    target.write_bytes(USERS)
    (share / "A.rep.old").write_bytes(OLDER)
    contents = [b"first", b"second"]
    works = [partial(write_keeping, target, content, origin=None) for content in contents]
    assert every_interleaving(share, works, nothing_is_lost(target, [USERS, OLDER], contents)) > 100


@pytest.mark.parametrize("second", [b"second", b"first"], ids=["different", "same"])
def test_two_runs_to_a_new_name(share, second):
    target, contents = share / "A.rep", [b"first", second]
    works = [partial(write_keeping, target, content, origin=content.hex()) for content in contents]
    assert every_interleaving(share, works, nothing_is_lost(target, [], contents)) > 100


def test_a_run_that_may_replace_its_own_report_does_not_replace_anothers(share):
    target, contents = share / "A.rep", [b"first", b"second"]
    write_keeping(target, b"made before", origin=b"first".hex())
    works = [partial(write_keeping, target, content, origin=content.hex()) for content in contents]
    assert every_interleaving(share, works, nothing_is_lost(target, [], contents)) > 100


def test_a_run_that_fails_clears_away_only_its_own(share, monkeypatch):
    def full_for_one(descriptor):
        if getattr(threading.current_thread(), "has_no_room", False):
            raise OSError(errno.ENOSPC, "No space left on device")

    def failing():
        threading.current_thread().has_no_room = True
        return write_keeping(target, b"first", None)

    monkeypatch.setattr(os, "fsync", full_for_one)
    target = share / "A.rep"
    target.write_bytes(USERS)
    check = nothing_is_lost(target, [USERS], [b"first", b"second"], one_has_no_room=True)
    assert every_interleaving(share, [failing, partial(write_keeping, target, b"second", None)], check) > 100


def save_in_app(target, content):
    """Save, saying yes to any question. Returns what was said."""
    said = []

    async def confirm(situation, question, yes, no):
        said.append(situation)
        await yes()

    async def ask(why, *_):
        raise DataError(why)

    async def done(path, written):
        said.extend(written.notices)

    session = SimpleNamespace(within_reach=lambda path: path, practice=False)
    app = SimpleNamespace(session=session, confirm=confirm, ask=ask)
    saving = FileWriter(app, Path, lambda path: FileContent(content), done, origin=content.hex()).offer(target)
    with pytest.raises(StopIteration):
        saving.send(None)
    return said


def test_two_apps_save_under_one_name(share):
    target, contents = share / "A.pdf", [b"first", b"second"]
    works = [partial(save_in_app, target, content) for content in contents]
    assert every_interleaving(share, works, nothing_is_lost(target, [], contents)) > 100


def test_two_pcs_save_the_settings(share):
    typed = b'method = "exact" # typed in Notepad\n'
    settings_file().write_bytes(typed)
    saved = [Settings(name, method="exact") for name in ("First", "Second")]

    def check(writers, files):
        assert typed in files.values()
        assert load_settings() in [Settings(method="exact"), *saved]  # as any other PC reads them now
        for writer, settings in zip(writers, saved, strict=True):
            line = f'laboratory = "{settings.laboratory}"'.encode()
            kept = [content for path, content in files.items() if path.suffix != ".tmp"]
            assert not succeeded(writer) or any(line in content for content in kept)

    assert every_interleaving(share, [partial(save_settings, settings) for settings in saved], check) > 100


def test_a_pc_that_reads_the_settings_while_they_are_saved_has_the_labs_method(share):
    settings_file().write_bytes(b'method = "exact"\n')
    old, new = Settings(method="exact"), Settings("Ours", method="exact")

    def check(writers, files):
        _, reader = writers
        assert not reader.is_done or reader.outcome in (old, new)

    assert every_interleaving(share, [partial(save_settings, new), load_settings], check) > 50


def test_a_pc_that_reads_a_file_while_it_is_written_over_has_the_old_or_the_new_or_is_refused(share):
    target = share / "A.csv"
    target.write_bytes(USERS)

    def check(writers, files):
        _, reader = writers
        assert USERS in files.values()
        assert files.get(target) in (USERS, b"new", None)
        assert not succeeded(reader) or reader.outcome in (USERS, b"new")

    works = [partial(write_keeping, target, b"new", origin=None), partial(storage.read_bytes, target)]
    assert every_interleaving(share, works, check) > 20


def test_two_runs_over_an_empty_file(share):
    target, contents = share / "A.rep", [b"first", b"second"]
    target.write_bytes(b"")
    works = [partial(write_keeping, target, content, origin=None) for content in contents]
    assert every_interleaving(share, works, nothing_is_lost(target, [], contents)) > 100


def test_one_trainee_on_two_pcs(share):
    def attempt(seed, abandoned=False):
        return RecordedAttempt("iec216-assessment", "2026-01-05", seed, 1, 3, (), False, abandoned)

    def sit(seed):
        record = TraineeRecord("Bea")
        record.add(attempt(seed, abandoned=True))
        record.add(attempt(seed), replacing=attempt(seed, abandoned=True))

    def check(writers, files):
        (record,), problems = all_records()
        assert not problems
        assert attempt(0) in record.attempts
        assert len({entry.seed for entry in record.attempts}) == len(record.attempts)
        for seed, writer in enumerate(writers, 1):
            assert not succeeded(writer) or attempt(seed) in record.attempts

    TraineeRecord("Bea").add(attempt(0))
    assert every_interleaving(share, [partial(sit, 1), partial(sit, 2)], check) > 100


def test_a_draft_that_another_pc_takes_up_is_not_shared_where_no_lock_holds(share, monkeypatch):
    monkeypatch.setattr(drafts, "_in_use", lambda file: False)
    first, second = drafts.SafetyCopy(), drafts.SafetyCopy()
    first.keep(None, EXAMPLE, Path("FIRST"))
    first.release()
    second.take_over(drafts.latest_draft().file)
    second.keep(None, EXAMPLE, Path("SECOND"))
    first.keep(None, EXAMPLE, Path("FIRST"))
    first.discard()
    second.release()
    assert drafts.latest_draft().path.name == "SECOND"
