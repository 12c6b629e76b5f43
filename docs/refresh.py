"""Run the commands in the README and the how-tos, and put their output and pictures into the pages: `make docs`.

A block that follows a file name and a colon is saved under that name. An `sh` or `python` block is run, and a `text`
block after it holds what it prints.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

DOCS = Path(__file__).parent
PAGES = [
    DOCS.parent / "README.md",
    *(DOCS / f"{name}.md" for name in ("life-data", "accelerated-test", "tutorial", "paper")),
]
BLOCK = re.compile(r"(?:`([\w.]+)`:\n\n)?```(\w+)\n(.*?)```", re.DOTALL)
_COLUMNS = "110"


def _output(language: str, code: str, folder: Path) -> str:
    lines = code.replace("\\\n", " ").splitlines()
    commands = [["-c", code]] if language == "python" else [["-m", *shlex.split(line)] for line in lines]
    printed = ""
    for command in commands:
        environment = os.environ | {"COLUMNS": _COLUMNS}
        done = subprocess.run([sys.executable, *command], cwd=folder, env=environment, capture_output=True, text=True)
        if done.returncode not in (0, 1) or "Traceback" in done.stderr:
            raise RuntimeError(f"{code}\n{done.stderr}")
        printed += done.stdout
    return printed


def refreshed(page: str, folder: Path) -> str:
    """The page's text with fresh output. The files that its commands write are left in `folder`."""
    shutil.copytree(DOCS.parent / "examples", folder / "examples")
    outputs = []

    def block(match: re.Match[str]) -> str:
        name, language, code = match.groups()
        if name:
            (folder / name).write_text(code, encoding="utf-8")
        elif language in ("sh", "python"):
            outputs.append(_output(language, code, folder))
        return f"```text\n{outputs[-1]}```" if language == "text" else match[0]

    return BLOCK.sub(block, page)


if __name__ == "__main__":
    for path in map(Path, sys.argv[1:]) if sys.argv[1:] else PAGES:
        with tempfile.TemporaryDirectory() as scratch:
            path.write_text(text := refreshed(path.read_text(encoding="utf-8"), Path(scratch)), encoding="utf-8")
            for picture in re.findall(r"pictures/([\w-]+\.png)", text):
                shutil.copy(Path(scratch) / picture, DOCS / "pictures" / picture)
