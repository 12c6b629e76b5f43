"""Modules compiled on demand, kept by the hash of all that they depend on."""

import hashlib
import os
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


def cached(parts: Iterable[str], compile_: Callable[[], str]) -> str:
    """The source for these contents. Runs that race each write a whole file; a damaged one is derived again."""
    key = hashlib.sha256(repr([_compiler(), *parts]).encode("utf-8", "backslashreplace")).hexdigest()[:40]
    if key in _in_memory:
        return _in_memory[key]
    path, source = folder() / f"{key}.py", None
    with suppress(OSError, UnicodeError):
        first, _, rest = path.read_text(encoding="utf-8").partition("\n")
        source = rest if f"{first}\n" == _seal(key, rest) else None
    if source is None:
        source = compile_()
        with suppress(OSError, ValueError):  # a cache that cannot be written only costs time
            path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
            write_whole(path, _seal(key, source) + source)
    return _in_memory.setdefault(key, source)
