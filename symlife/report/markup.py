"""Tables as HTML, for notebooks and reports."""

from collections.abc import Iterable
from html import escape

from symlife.report.sheet import Sheet, is_numeric


def html(*sheets: Sheet) -> str:
    return "".join(_paragraphs(sheet.heading) + _table(sheet) + _paragraphs(sheet.notes) for sheet in sheets)


def _paragraphs(lines: Iterable[str]) -> str:
    return "".join(f"<p>{escape(line)}</p>" for line in lines)


def _cell(text: str) -> str:
    """A name stays on one line with its value."""
    return escape(text).replace(" = ", "&nbsp;=&nbsp;")


def _table(sheet: Sheet) -> str:
    if not sheet.columns:
        return ""
    sides = ["right" if is_numeric(cells) else "left" for cells in sheet.columns.values()]

    def row(tag: str, cells: Iterable[str]) -> str:
        pairs = zip(sides, cells, strict=True)
        return "<tr>" + "".join(f'<{tag} style="text-align:{s}">{_cell(cell)}</{tag}>' for s, cell in pairs) + "</tr>"

    body = []
    for number in sheet.rows:
        if sheet.starts_a_group(number):
            title = escape(sheet.groups[number])
            body.append(f'<tr><th colspan="{len(sides)}" style="text-align:left">{title}</th></tr>')
        body.append(row("td", (cells[number] for cells in sheet.columns.values())))
    return f"<table><thead>{row('th', sheet.columns)}</thead><tbody>{''.join(body)}</tbody></table>"
