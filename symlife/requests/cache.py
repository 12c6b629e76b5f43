"""Modules compiled on demand, kept by the hash of all that they depend on."""

import hashlib
import os
import stat
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path

from symlife.runtime.files import write_whole

_in_memory: dict[str, str] = {}


def folder() -> Path:
    if chosen := os.environ.get("SYMLIFE_CACHE"):
        return Path(chosen)
    usual = {"win32": "AppData/Local", "darwin": "Library/Caches"}.get(sys.platform, ".cache")
    return Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser(f"~/{usual}")) / "symlife"


@lru_cache
def _compiler() -> str:
    """The compiler's own source, so that a new symlife derives again. Found without importing SymPy."""
    spec = find_spec("symlife.derive")
    assert spec is not None and spec.origin is not None
    files = sorted(Path(spec.origin).parent.rglob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()


def _seal(key: str, source: str) -> str:
    return f"# {hashlib.sha256((key + source).encode()).hexdigest()}\n"


def _is_private(status: os.stat_result) -> bool:
    """Whether nobody else may write there. Windows has no such bits, and keeps each user's folders to that user."""
    if not hasattr(os, "geteuid"):
        return True
    return status.st_uid == os.geteuid() and not status.st_mode & (stat.S_IWGRP | stat.S_IWOTH)


def _private_text(path: Path) -> str:
    """The file will be run, so it counts as empty if another user could have written it."""
    if not _is_private(path.parent.stat()) or not stat.S_ISREG(path.lstat().st_mode):
        return ""
    with path.open(encoding="utf-8") as file:
        return file.read() if _is_private(os.fstat(file.fileno())) else ""


def cached(parts: Iterable[str], compile_: Callable[[], str], keep: Callable[[str], bool] = bool) -> str:
    """The source for these contents. Runs that race each write a whole file; a damaged one is derived again.

    A source that is not to `keep` serves this process only.
    """
    key = hashlib.sha256(repr([_compiler(), *parts]).encode("utf-8", "backslashreplace")).hexdigest()[:40]
    if key in _in_memory:
        return _in_memory[key]
    path, source = folder() / f"{key}.py", None
    with suppress(OSError, UnicodeError):
        first, _, rest = _private_text(path).partition("\n")
        source = rest if f"{first}\n" == _seal(key, rest) else None
    if source is None:
        source = compile_()
        with suppress(OSError, ValueError):  # a cache that cannot be written only costs time
            path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
            if _is_private(path.parent.stat()) and keep(source):
                write_whole(path, _seal(key, source) + source, mode=0o600)
    return _in_memory.setdefault(key, source)
