"""Imports run downward only, lazy ones included, and never in a circle."""

import ast
from functools import cache
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]

# From the bottom up. A room may import those on earlier lines, but not its neighbours on its own line.
# A module belongs to the longest name here that it starts with.
FLOORS = [
    "generated",
    "runtime.errors runtime.reasons",
    "runtime.files runtime.toml_files runtime.outcome runtime.arithmetic",
    "runtime.data",
    "runtime.model",
    "runtime.optimize",
    "runtime.quadrature",
    "runtime.existence",
    "runtime.posterior",
    "runtime.methods runtime.proof",
    "runtime",
    "runtime.studies",
    "derive.algebra",
    "derive.language",
    "derive.laws",
    "derive.inference",
    "derive.derivation",
    "derive.prior_choice derive.printing derive.structured",
    "derive.outline",
    "derive.codegen derive.latex",
    "derive.crosscheck derive.display derive.stated",
    "derive.__init__",
    "derive.models",
    "derive",
    "derive.verify",
    "extras records reading",
    "requests",
    "report",
    "estimates progress",
    "first_look",
    "results",
    "proving",
    "fitting",
    "studies",
    "",
    "cli",
    "__main__",
]
LEVELS = {room: level for level, floor in enumerate(FLOORS) for room in floor.split(" ")}


@cache
def modules():
    """Each source file, by its name within the package."""
    paths = {}
    for folder in ("generated", "runtime", "derive", "symlife"):
        for path in (ROOT / folder).rglob("*.py"):
            parts = path.relative_to(ROOT).with_suffix("").parts
            paths[".".join(parts[1:] if folder == "symlife" else parts)] = path
    return paths


def imported(module):
    for node in ast.walk(ast.parse(modules()[module].read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            package = ["symlife", *module.split(".")[: -node.level]] if node.level else []
            yield from (".".join([*package, *filter(None, [node.module]), alias.name]) for alias in node.names)


def defining(name):
    """The module that an imported name comes from."""
    parts = name.split(".")[1:]
    for size in range(len(parts), -1, -1):
        for module in (".".join(parts[:size]), ".".join([*parts[:size], "__init__"])):
            if module in modules():
                return module


@cache
def graph():
    return {
        module: {defining(name) for name in imported(module) if name.split(".")[0] == "symlife"} - {module}
        for module in modules()
    }


def room_of(module):
    return max((room for room in LEVELS if not room or f"{module}.".startswith(f"{room}.")), key=len)


def test_imports_run_downward():
    upward = [
        f"{module} imports {other}"
        for module, others in graph().items()
        for other in sorted(others)
        if room_of(other) != room_of(module) and LEVELS[room_of(other)] >= LEVELS[room_of(module)]
    ]
    assert not upward, "\n".join(upward)


def test_no_import_runs_in_a_circle():
    try:
        TopologicalSorter(graph()).prepare()
    except CycleError as error:
        pytest.fail(" <- ".join(error.args[1]))
