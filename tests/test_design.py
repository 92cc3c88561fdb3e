"""The rules of the manual's design page."""

import ast
import subprocess
import sys

import pytest

from .support import FIXTURES, ROOT

PACKAGE = ROOT / "iec216_basic_port"
LAYERS = {"engine": 1, "files": 2, "reports": 3, "legacy": 4, "training": 4, "manual": 4, "tui": 5, "cli": 6}
# Each of these libraries stays behind one layer or module.
HOMES = {"textual": "tui/", "plotext": "reports/graphs/terminal", "pcbasic": "legacy/emulator", "openpyxl": "files/"}
MODULES = sorted(
    path.relative_to(PACKAGE).as_posix()
    for path in PACKAGE.rglob("*.py")
    if path.parent != PACKAGE or path.name[0] != "_"
)


def imports(module):
    """Whether each import is our own, and its first name."""
    for node in ast.walk(ast.parse((PACKAGE / module).read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from ((False, alias.name.split(".")[0]) for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.level in (0, module.count("/") + 1):
            yield bool(node.level), (node.module or "").split(".")[0]


def test_imports_go_one_way():
    for module in MODULES:
        layer = LAYERS.get(module.split("/")[0], 0)
        for own, name in imports(module):
            assert LAYERS.get(name, -1) < layer if own else module.startswith(HOMES.get(name, "")), (module, name)


def test_the_engine_has_no_means_of_input_or_output():
    used = {name for module in MODULES if module.startswith("engine/") for own, name in imports(module) if not own}
    assert not used & {"os", "sys", "io", "pathlib", "subprocess", "json", "csv", "importlib"}


@pytest.mark.parametrize(
    ("code", "allowed"),
    [
        (f"from iec216_basic_port.cli.main import main; main(['report', {str(FIXTURES / 'N31K7')!r}])", []),
        ("import iec216_basic_port.tui.app, iec216_basic_port.tui.original.opening", ["textual"]),
    ],
    ids=["report", "app"],
)
def test_heavy_libraries_load_only_when_needed(code, allowed):
    heavy = ["numpy", "scipy", "matplotlib", "openpyxl", "plotext", "textual", "pcbasic"]
    probe = f"{code}; import sys; print([name for name in {heavy} if name in sys.modules])"
    done = subprocess.run([sys.executable, "-c", probe], cwd=ROOT, capture_output=True, check=True)
    assert done.stdout.splitlines()[-1].decode() == str(allowed)
