"""Run pdflatex on what symlife writes."""

import re
import subprocess


def assert_fits_the_page(path):
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", path.name]
    run = subprocess.run(command, cwd=path.parent, capture_output=True, text=True, errors="replace", timeout=60)
    assert run.returncode == 0, run.stdout[-1500:]
    assert not re.findall(r"Overfull \\hbox.*|Float too large.*", run.stdout)
