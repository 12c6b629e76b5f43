"""Libraries that are installed only with an extra."""

from importlib import import_module
from typing import Any

from symlife.runtime.errors import InputError


def optional(module: str, extra: str) -> Any:
    try:
        return import_module(module)
    except ImportError:
        raise InputError(f"this needs {module}. Install symlife with its extra [{extra}].") from None
