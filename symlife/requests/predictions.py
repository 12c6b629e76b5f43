"""`--predict`, checked and resolved."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from symlife.requests import options
from symlife.runtime.errors import InputError, suggestion
from symlife.runtime.model.request import Prediction, Target

_SPELLINGS = {"life": "life", "order": "order(k, m)", "next": "next(k)", "failures": "failures(h)"}
_MOST_UNITS = 10**9


def predictions(given: Any, pairs: bool, reliabilities: Callable[[str], list[Target]]) -> tuple[Prediction, ...]:
    """One about new units comes once for each of its `reliabilities`, which are at different conditions."""
    found = []
    for text in dict.fromkeys(map(str, options.listed(given))):
        prediction, is_of_new_units = _prediction(text)
        if is_of_new_units:
            found += [replace(prediction, reliability=target) for target in reliabilities(text)]
        elif pairs:
            raise InputError(f"--predict {text} is for single lifetimes. For pairs, use life or order(k, m).")
        else:
            found.append(prediction)
    return tuple(found)


def _prediction(text: str) -> tuple[Prediction, bool]:
    name, arguments = options.call_parts(text) or (text, [])
    if name not in _SPELLINGS:
        cure = suggestion(name, list(_SPELLINGS.values()))
        raise InputError(f"--predict: there is no prediction {options.shown(text)}. {cure}")
    place, spelling = f"--predict {text}", _SPELLINGS[name]
    if len(arguments) != spelling.count("(") + spelling.count(","):
        raise InputError(f"{place}: write it as {spelling}{', with numbers' * (name != 'life')}.")
    numbers = [options.finite(argument, place) for argument in arguments]
    if name == "failures":
        if numbers[0] <= 0:
            raise InputError(f"{place}: h is a further time, so it must be positive.")
        return Prediction(text, wait=numbers[0]), False
    if not all(number.denominator == 1 and 1 <= number <= _MOST_UNITS for number in numbers):
        raise InputError(f"{place}: it counts units, so give whole numbers from 1 to {_MOST_UNITS:,}.")
    if name == "order" and numbers[0] > numbers[1]:
        raise InputError(f"{place}: it is the k-th failure among m units, so k cannot exceed m.")
    failures, units = [*map(int, numbers), 1, 1][:2]
    return Prediction(text, failures, units), name != "next"
