import os
from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import HealthCheck, settings

from iec216_basic_port import EXAMPLE
from iec216_basic_port.files.disc import disc_bytes
from iec216_basic_port.files.storage import FOLDER_VARIABLE

from .support import ROOT

# The tests already fill every core, and the matrices are small. This must precede NumPy's import.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=100,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """The reference folder beside the checkout. Its files are read in place and never copied in."""
    folder = ROOT.parent / "shared"
    if not (folder / "standard").is_dir():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(
            "../shared, with the standard and public data, is absent"
        )
    return folder


@pytest.fixture(autouse=True)
def user_folder(tmp_path_factory, monkeypatch):
    """No test sees the real user's drafts or training records."""
    folder = tmp_path_factory.mktemp("user")
    monkeypatch.setenv(FOLDER_VARIABLE, str(folder))
    return folder


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """A working folder that holds Appendix B as the disc file EXAMPLE."""
    monkeypatch.chdir(tmp_path)
    Path("EXAMPLE").write_bytes(disc_bytes(EXAMPLE))
    return tmp_path


@pytest.fixture
def iec216(capsysbinary):
    """Run a command line, and return its status and output."""
    from iec216_basic_port.cli.main import main

    def run(*words):
        capsysbinary.readouterr()
        try:
            status = main([str(word) for word in words])
        except SystemExit as stop:
            status = stop.code
        out, err = capsysbinary.readouterr()
        return SimpleNamespace(status=status, raw=out, out=out.decode(errors="replace"), err=err.decode())

    return run
