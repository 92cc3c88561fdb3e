import os
import signal
import subprocess
import sys
import tempfile

import pytest

from iec216_basic_port.training.scratch import Scratch

from ..support import ROOT


@pytest.mark.parametrize("ending", ["1 / 0", "signal.raise_signal(signal.SIGTERM)"])
def test_the_folder_goes_when_the_program_is_ended(ending, tmp_path):
    code = f"import signal, iec216_basic_port.training.scratch as s; kept = s.Scratch(); print(kept.path); {ending}"
    env = os.environ | {"TMPDIR": str(tmp_path)}
    done = subprocess.run([sys.executable, "-uc", code], cwd=ROOT, env=env, capture_output=True, check=False)
    assert done.returncode and b"iec216-lesson-" in done.stdout
    assert list(tmp_path.iterdir()) == []


def test_only_an_abandoned_folder_is_cleared_by_the_next_lesson(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    before = signal.getsignal(signal.SIGTERM)
    for name, is_old in (("iec216-lesson-old", True), ("iec216-lesson-in-use", False), ("other", True)):
        (tmp_path / name).mkdir()
        os.utime(tmp_path / name, (0, 0) if is_old else None)
    Scratch().clear()
    assert sorted(path.name for path in tmp_path.iterdir()) == ["iec216-lesson-in-use", "other"]
    assert signal.getsignal(signal.SIGTERM) is before
