"""The one exception that users are meant to see."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches


class InputError(ValueError):
    """Bad input. The message names the place and the cure; the command line prints it and exits 2."""


@contextmanager
def reported_at(place: object) -> Iterator[None]:
    """Put a file or a field before any complaint about the input."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {str(error).removeprefix(': ')}") from None


def suggestion(word: str, choices: Iterable[str]) -> str:
    """The end of a message about an unknown name: the nearest known one, or all of them."""
    known = list(choices)
    if nearest := get_close_matches(word.lower(), known, n=1):
        return f"Did you mean {nearest[0]}?"
    return f"Choose from: {', '.join(known)}." if known else "There are none."
