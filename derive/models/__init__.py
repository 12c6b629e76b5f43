"""The built-in models: one script each, which states a law and leaves the algebra to the engine."""

import pkgutil
from importlib import import_module

from symlife.derive.language.model import Model


def names() -> list[str]:
    return sorted(module.name for module in pkgutil.iter_modules(__path__))


def statement(name: str) -> Model:
    model: Model = import_module(f"{__name__}.{name}").model
    return model
