"""Mutants of the compiled replay and of the kernel.

Each library is compiled once, without optimisation, with all its mutants behind a switch.
"""

import contextlib
import ctypes
import importlib.util
import shutil
import subprocess
import sys
import sysconfig
from collections import defaultdict
from pathlib import Path

from . import kernel, replay
from .mutant import ROOT

MUTANTS = replay.MUTANTS + kernel.MUTANTS
MODULES = {
    "albpdata.checker._replay": "albpdata/checker/replay",
    "albpdata.reference_solvers._kernel": "reference_solvers/kernel",
}


def missing_tool():
    """Why the mutants cannot be compiled here, or None."""
    if sys.platform != "linux" or shutil.which("c++") is None:
        return "the compiled mutants need Linux and a C++ compiler"
    if importlib.util.find_spec("nanobind") is None:
        return "the compiled mutants need nanobind"
    return None


def with_switches(path):
    """The file's source, in which the variable `mutant` selects a change by its number."""
    source = (ROOT / path).read_text(encoding="utf-8")
    insertions = defaultdict(str)
    spans = [(m.span(source), n, m.new) for n, m in enumerate(MUTANTS) if m.path == path]
    for (start, end), number, new in sorted(spans, key=lambda each: -each[0][1]):
        insertions[start] += f"(mutant == {number} ? ({new}) : ("
        insertions[end] += "))"
    for position in sorted(insertions, reverse=True):
        source = source[:position] + insertions[position] + source[position:]
    return 'extern "C" int mutant;\n' + source


def build(folder):
    """Compile both libraries into the folder."""
    import nanobind

    package = Path(nanobind.include_dir()).parent
    includes = package / "include", package / "ext/robin_map/include", sysconfig.get_path("include")
    command = ["c++", "-std=c++20", "-O0", "-w", "-fPIC", "-fvisibility=hidden"]
    command += [f"-I{each}" for each in includes]
    switch = folder / "switch.cpp"
    switch.write_text('extern "C" { [[gnu::visibility("default")]] int mutant = -1; }\n')
    runtime = folder / "nanobind.o"
    subprocess.run([*command, "-c", package / "src/nb_combined.cpp", "-o", runtime], check=True)
    for module, sources in MODULES.items():
        (folder / module).mkdir()
        for file in (ROOT / sources).glob("*.?pp"):
            text = with_switches(f"{sources}/{file.name}")
            (folder / module / file.name).write_text(text, encoding="utf-8")
        files = [*sorted((folder / module).glob("*.cpp")), switch, runtime]
        subprocess.run([*command, "-shared", *files, "-o", folder / f"{module}.so"], check=True)


class Libraries:
    """Puts the folder's libraries in place of the installed ones, which must not be loaded yet."""

    def __init__(self, folder):
        self._switches = []
        for name in MODULES:
            assert name not in sys.modules, f"{name} is loaded already"
            path = str(folder / f"{name}.so")
            spec = importlib.util.spec_from_file_location(name, path)
            sys.modules[name] = importlib.util.module_from_spec(spec)
            spec.loader.exec_module(sys.modules[name])
            self._switches.append(ctypes.c_int.in_dll(ctypes.CDLL(path), "mutant"))

    @contextlib.contextmanager
    def applied(self, mutant):
        self._select(MUTANTS.index(mutant))
        try:
            yield
        finally:
            self._select(-1)

    def _select(self, number):
        for switch in self._switches:
            switch.value = number
