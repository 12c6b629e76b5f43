"""Gather all that is wrong with a claims file, so that one run reports it."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from symlife.runtime.errors import InputError


class Faults(InputError):
    """Several complaints about the input."""

    def __init__(self, messages: Iterable[str]) -> None:
        self.messages = list(dict.fromkeys(messages))
        super().__init__("\n".join(self.messages))


@contextmanager
def noted(faults: list[str], place: str = "") -> Iterator[None]:
    """Add any complaint about the input to `faults`, after its place, and go on."""
    try:
        yield
    except InputError as error:
        messages = error.messages if isinstance(error, Faults) else [str(error)]
        faults += [place + message.removeprefix(": ") for message in messages]


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put a place before each complaint, and pass them on."""
    faults: list[str] = []
    with noted(faults, f"{place}: "):
        yield
    if faults:
        raise Faults(faults)


def refusal(path: object, faults: Iterable[tuple[str, str]]) -> InputError:
    """One message for these pairs of a claim and a complaint. A complaint that several claims share comes once."""
    claims: dict[str, list[str]] = {}
    for claim, message in dict.fromkeys(faults):
        claims.setdefault(message, []).extend([claim] if claim else [])
    lines = [
        f"claim{'s' * (len(labels) > 1)} {', '.join(labels)}, {message}" if labels else message
        for message, labels in claims.items()
    ]
    if len(lines) == 1:
        return InputError(f"{path}: {lines[0]}")
    return InputError("\n  ".join([f"{path}: it has {len(lines)} faults.", *lines]))
