"""What makes a study the same study, so that its folder resumes in any later release.

It is all that the user stated: the settings, and the model's statement. Nothing that the compiler derives counts.
"""

import math
import re
from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from symlife.generated import MODELS
from symlife.requests import compiling
from symlife.runtime.errors import InputError
from symlife.runtime.studies.setting import Setting
from symlife.studies.study_file import DEFAULTS, StudyFile

if TYPE_CHECKING:
    from symlife.derive import Model

_PARTS_OF_A_LAW = re.compile(r"(\w+) = (.*?)(?:, for (.*) < t < (.*))?")


@dataclass(frozen=True)
class Identity:
    """`models` has the name of each built-in model, and the statement of any other."""

    settings: dict[str, Any]
    models: list["str | Model"]

    def plain(self) -> dict[str, Any]:
        models = [model if isinstance(model, str) else _statement(model) for model in self.models]
        return self.settings | {"model": models}

    def changes_from(self, saved: dict[str, Any]) -> list[str]:
        """The settings that differ from a manifest's. One that its release did not have is taken at its default."""
        names = [name for name in self.settings | saved if name not in ("model", "versions")]
        changed = [name for name in names if self.settings.get(name) != saved.get(name, DEFAULTS.get(name))]
        same_models = False
        with suppress(KeyError, TypeError, ValueError):  # a manifest that was edited into another shape
            same_models = all(_is_same(*pair) for pair in zip(self.models, saved["model"], strict=True))
        return changed if same_models else ["model", *changed]


def identity(file: StudyFile, settings: list[Setting]) -> Identity:
    """A model counts by its statement, so its file may move but not change."""
    models = [file.located(model) for model in file.choices["model"]]
    stated = [model if isinstance(model, str) and model in MODELS else compiling.statement(model) for model in models]
    blocks = sorted({(setting.sampler.n, setting.block) for setting in settings})
    return Identity(file.stated() | {"block": [list(pair) for pair in blocks]}, stated)


def _statement(model: "Model") -> dict[str, Any]:
    from symlife.derive.algebra.symbols import ends

    formulas = {model.form: model.law, "earliest time": model.support[0], "latest time": model.support[1]}
    formulas |= {f"priors.{name}": prior.density for name, prior in model.priors.items()}
    formulas |= {f"targets.{name}": target for name, target in model.targets.items()}
    for number, (statistic, mean) in enumerate(model.moments, 1):
        formulas |= {f"moments.{number}.statistic": statistic, f"moments.{number}.mean": mean}
    return {
        "parameters": [[symbol.name, *map(str, ends(symbol))] for symbol in model.parameters],
        "constants": [[symbol.name, *map(str, ends(symbol))] for symbol in model.constants],
        "formulas": {place: str(formula) for place, formula in formulas.items()},
    }


def _is_same(model: "str | Model", saved: Any) -> bool:
    if isinstance(saved, list):
        return _is_same_as_derived(model, *saved)
    if isinstance(model, str) or isinstance(saved, str):
        return bool(model == saved)
    stated = _statement(model)
    formulas = stated.pop("formulas")
    return (
        all(stated[part] == saved[part] for part in stated)
        and formulas.keys() == saved["formulas"].keys()
        and all(_is_same_formula(model, text, saved["formulas"][place]) for place, text in formulas.items())
    )


def _is_same_as_derived(
    model: "str | Model", name: str, law: str, parameters: Any, constants: Any, formulas: dict[str, str]
) -> bool:
    """Format 1 described a model by its compiled record. Only the parts that a user states are compared."""
    if isinstance(model, str):
        return model == name
    record = compiling.compiled(model).record
    ranges = [{name: list(ends) for name, ends in part.items()} for part in (record.parameters, record.constants)]
    now, then = _PARTS_OF_A_LAW.fullmatch(record.law), _PARTS_OF_A_LAW.fullmatch(law)
    if ranges != [parameters, constants] or not now or not then:
        return False
    pairs = list(zip(now.groups(""), then.groups(""), strict=True))
    pairs += [(record.priors[name].formula, formulas[name]) for name in model.priors]
    targets = [(own.formula, formulas[key]) for key, own in record.targets.items() if own.name in model.targets]
    return all(_is_same_formula(model, *pair) for pair in pairs) and all(_may_be_equal(model, *t) for t in targets)


def _is_same_formula(model: "Model", first: str, second: str) -> bool:
    """Releases may print one formula in two ways, so texts that differ are read back."""
    with suppress(InputError):
        return first == second or _read(model, first) == _read(model, second)
    return False


def _may_be_equal(model: "Model", first: str, second: str) -> bool:
    """For derived formulas, whose form is the compiler's choice: false only if they differ at a point."""
    with suppress(InputError, TypeError):  # some do not read back, or have no value there
        formulas = _read(model, first), _read(model, second)
        point = {symbol: _inside(symbol, place) for place, symbol in enumerate((*model.symbols, *model.times), 1)}
        one, other = (float(formula.evalf(30, subs=point)) for formula in formulas)
        return not abs(one - other) > 1e-9 * abs(one)
    return True


def _inside(symbol: Any, place: int) -> float:
    """A value in the symbol's range, and another for each place."""
    from symlife.derive.algebra.symbols import ends

    low, high = map(float, ends(symbol))
    low = low if low > -math.inf else min(high - 1, 0)
    return low + min(high - low, 3) * place / (place + 1.1)


def _read(model: "Model", text: str) -> Any:
    from symlife.derive.language.model import expression

    constants = [constant for prior in model.priors.values() for constant in prior.constants]
    return expression(text, (*model.times, *model.symbols, *constants), "manifest", is_target=True)
