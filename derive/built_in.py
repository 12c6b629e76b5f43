"""The contents of generated/."""

import math
from collections.abc import Callable
from functools import partial
from pathlib import Path

from symlife.derive import models
from symlife.derive.codegen import helpers
from symlife.derive.codegen.emit_common import families_text
from symlife.derive.codegen.emit_losses import losses_text
from symlife.derive.codegen.module_writer import BANNER
from symlife.derive.compiler import compile_model

# No step may be cut short here, or a slow machine would write other code than a fast one.
_PATIENCE = math.inf


def model_text(name: str) -> str:
    return compile_model(models.statement(name), seconds=_PATIENCE)


def files() -> dict[str, Callable[[], str]]:
    """Each file's name, and the way to make its text."""
    made: dict[str, Callable[[], str]] = {
        "__init__.py": _index,
        "_families.py": families_text,
        "_losses.py": losses_text,
    }
    for path in sorted(Path(helpers.__file__).parent.glob("_[a-z]*.py")):
        made[path.name] = partial(_copy, path)
    return made | {f"{name}.py": partial(model_text, name) for name in models.names()}


def _copy(path: Path) -> str:
    return f"{BANNER}\n{path.read_text(encoding='utf-8')}"


def _index() -> str:
    listed = "".join(f'    "{name}",\n' for name in models.names())
    return f'{BANNER}\n"""The built-in models, compiled to NumPy."""\n\nMODELS = (\n{listed})\n'
