"""Sections of text, tables and pictures as one HTML page that needs no other file."""

import base64
from collections.abc import Sequence
from dataclasses import dataclass, field
from importlib.resources import files
from typing import Any

from symlife.extras import optional
from symlife.report import markup, plots
from symlife.report.sheet import Sheet


@dataclass(frozen=True)
class Section:
    title: str
    paragraphs: Sequence[str] = ()
    sheets: Sequence[Sheet] = ()
    warnings: Sequence[str] = ()
    figures: dict[str, Any] = field(default_factory=dict)  # by their captions


def check() -> None:
    """Refuse at once what could not be written after long work."""
    optional("jinja2", "plot")
    plots.check(None)


def html(title: str, sections: Sequence[Section], command: str, versions: str) -> str:
    from jinja2 import Environment, StrictUndefined
    from markupsafe import Markup

    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, keep_trailing_newline=True)
    environment.filters["table"] = lambda sheet: Markup(markup.html(sheet))  # which escapes every cell
    environment.filters["embedded"] = _embedded
    template = environment.from_string((files("symlife.report") / "page.html").read_text(encoding="utf-8"))
    page = template.render(title=title, sections=sections, command=command, versions=versions)
    return page.encode("utf-8", "replace").decode()  # a file's name need not be valid text


def _embedded(figure: Any) -> str:
    return "data:image/svg+xml;base64," + base64.b64encode(plots.rendered(figure, ".svg")).decode()
