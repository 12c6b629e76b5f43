"""Writing files so that none is ever left half written."""

import os
import uuid
from pathlib import Path

from symlife.runtime.errors import InputError


def write_whole(path: Path, content: str | bytes, mode: int = 0o666) -> None:
    """Whatever interrupts it, `path` holds either what it held before or all of `content`."""
    partial = path.parent / f".{uuid.uuid4().hex}.partial"
    try:
        with open(partial, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            file.write(content.encode() if isinstance(content, str) else content)
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror}). Choose another place.") from None
    finally:
        if os.path.lexists(partial):
            partial.unlink()
