"""`symlife derive`."""

from pathlib import Path
from typing import Annotated

import typer


def derive(
    check: Annotated[bool, typer.Option("--check", help="Write nothing, and exit 1 if generated/ is stale.")] = False,
) -> None:
    """Derive the built-in models, and rewrite generated/."""
    from importlib.util import find_spec

    from symlife.derive import built_in
    from symlife.runtime.files import write_whole

    spec = find_spec("symlife.generated")
    assert spec is not None and spec.origin is not None
    folder = Path(spec.origin).parent
    texts = {name: make() for name, make in built_in.files().items()}
    present = {path.name: path.read_text(encoding="utf-8") for path in folder.glob("*.py")}
    stale = sorted(name for name in texts.keys() | present.keys() if texts.get(name) != present.get(name))
    for name in () if check else stale:
        if name in texts:
            write_whole(folder / name, texts[name])
        else:
            (folder / name).unlink()
    print(f"{'Stale' if check else 'Rewrote'}: {', '.join(stale)}" if stale else "generated/ is up to date.")
    raise typer.Exit(int(check and bool(stale)))
