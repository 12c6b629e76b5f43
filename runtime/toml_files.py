"""Read the TOML files that users write: models, claims and studies. Refusals leave the path to the caller."""

import codecs
import tomllib
from pathlib import Path
from typing import Any

from symlife.runtime.errors import InputError

MAX_BYTES = 1_000_000


def text_of(path: Path) -> str:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot be read ({getattr(error, 'strerror', error)}). Check the path.") from None
    if len(content) > MAX_BYTES:
        raise InputError(f"larger than the limit of {MAX_BYTES // 10**6} MB. Check the path, or split the file.")
    try:
        return content.decode("utf-16" if content[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE) else "utf-8-sig")
    except UnicodeError:
        raise InputError("this is not UTF-8 text. Save it as UTF-8.") from None


def fields_of(text: str) -> dict[str, Any]:
    try:
        fields = tomllib.loads(text)
        repr(fields)  # Python reads hexadecimal numbers that are too long for it to print in a message
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(f"not valid TOML: {error}. Names, formulas and other text go in quotes.") from None
    except ValueError:
        raise InputError("a number has thousands of digits. Shorten it.") from None
    return fields
