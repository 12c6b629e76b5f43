"""Reports as Markdown and as LaTeX, with the printed and the derived formula side by side."""

import re
from collections.abc import Sequence
from functools import partial

from symlife.derive.latex.parts import escaped
from symlife.derive.verify import typeset
from symlife.derive.verify.findings import Finding
from symlife.derive.verify.report import Report, own_setting, remarks, summary, usual_setting

_LONGEST_AGREEING = 300  # characters; a longer derived formula adds nothing where the printed one holds
_SAME = "the same, in a longer form"
_PREAMBLE = r"""\documentclass[10pt]{article}
\usepackage[a4paper,landscape,margin=15mm]{geometry}
\usepackage{amsmath,amssymb,array,longtable}
\newcolumntype{L}[1]{>{\raggedright\arraybackslash\lineskiplimit=3pt\lineskip=3pt}p{#1}}
\setlength{\parindent}{0pt}
\begin{document}
"""


def _too_long(finding: Finding) -> bool:
    return finding.verdict == "holds" and len(finding.derived or "") > _LONGEST_AGREEING


def _verdict(finding: Finding) -> str:
    return f"{finding.verdict} ({finding.evidence})" if finding.evidence else finding.verdict


def _context(report: Report, finding: Finding) -> list[str]:
    return [*own_setting(report, finding), *(f"{name} = {text}" for name, text in finding.define.items())]


def _opening(report: Report) -> str:
    return f"{summary(report)}. Unless a claim says otherwise: {'; '.join(usual_setting(report))}."


def _plain(words: str) -> str:
    """Markdown that shows exactly these words."""
    return re.sub(r"[\\`*\[\]|#$~&]|<(?=\S)|(?<![^\W_])_|_(?![^\W_])|^[-+>]", r"\\\g<0>", " ".join(words.split()))


def _code(formula: str) -> str:
    return _plain(formula) if "`" in formula or "|" in formula else f"`{formula}`"


def _row(*cells: str) -> str:
    return f"| {' | '.join(cells)} |"


def markdown(report: Report, level: int = 1) -> str:
    lines = [f"{'#' * level} {_plain(report.title)}", ""]
    lines += [_plain(report.source), ""] if report.source else []
    lines += [_plain(_opening(report)), ""]
    groups = {
        "Claims that do not hold": [finding for finding in report if finding.verdict != "holds"],
        "Claims that hold": [finding for finding in report if finding.verdict == "holds"],
    }
    for heading, findings in groups.items():
        if findings:
            lines += [f"{'#' * (level + 1)} {heading}", ""]
            lines += [_row("Label", "Quantity", "Verdict", "Printed", "Derived", "Remarks"), _row(*["---"] * 6)]
            lines += [*(_markdown_row(report, finding) for finding in findings), ""]
    if report.define:
        lines += [f"{'#' * (level + 1)} Notation", "", _row("Name", "Meaning"), _row("---", "---")]
        lines += [*(_row(_code(name), _code(text)) for name, text in report.define.items()), ""]
    return "\n".join(lines)


def _markdown_row(report: Report, finding: Finding) -> str:
    quantity = "; ".join([_code(finding.quantity), *map(_plain, _context(report, finding))])
    derived = _SAME if _too_long(finding) else _code(finding.derived) if finding.derived else ""
    said = _plain(" ".join(remarks(finding)))
    return _row(_plain(finding.label), quantity, _verdict(finding), _code(finding.printed), derived, said)


def latex(report: Report) -> str:
    own = frozenset(name.partition("(")[0] for name in report.define if "(" in name)
    formula = partial(typeset.formula, own=own)
    lines = [rf"\section*{{{escaped(report.title)}}}", escaped(report.source), r"\par\medskip"]
    lines += [escaped(_opening(report)), r"\begin{longtable}{L{24mm}L{113mm}L{113mm}}"]
    lines += [r"\textbf{Claim} & \textbf{Printed} & \textbf{Derived} \\ \hline\noalign{\smallskip}\endhead"]
    for finding in report:
        about = "; ".join([typeset.code(finding.quantity), *map(escaped, _context(report, finding))])
        derived = _SAME if _too_long(finding) else formula(finding.derived) if finding.derived else ""
        lines += [rf"\textbf{{{escaped(finding.label)}}} & {_wide(rf'{_bold(finding)}: {about}')} \\*[3pt]"]
        lines += [rf" & {formula(finding.read_as or finding.printed)} & {derived} \\*[3pt]"]
        if said := remarks(finding):
            lines += [rf" & {_wide(escaped(' '.join(said)))} \\*"]
        lines += [r"\noalign{\smallskip}\hline\noalign{\penalty0\smallskip}"]
    lines += [r"\end{longtable}"]
    if report.define:
        lines += [r"\subsection*{Notation}", r"\begin{longtable}[l]{L{45mm}L{205mm}}"]
        lines += [rf"{formula(name)} & {formula(text)} \\[6pt]" for name, text in report.define.items()]
        lines += [r"\end{longtable}"]
    return _PREAMBLE + "\n".join(lines) + "\n\\end{document}\n"


def _bold(finding: Finding) -> str:
    return _verdict(finding) if finding.verdict == "holds" else rf"\textbf{{{_verdict(finding)}}}"


def _wide(cell: str) -> str:
    return rf"\multicolumn{{2}}{{L{{230mm}}}}{{\small {cell}}}"


def errata(reports: Sequence[Report]) -> str:
    """The page docs/errata.md."""
    counts = [_row(_plain(report.title), *map(str, report.counts.values())) for report in reports]
    lines = [
        "# Errata",
        "",
        "<!-- Generated. To rewrite it: python -m symlife.derive.verify > docs/errata.md -->",
        "",
        "This is what `symlife verify` finds in the five papers that symlife was built around.",
        "[Check a paper](check-a-paper.md) explains the verdicts and the notation.",
        "",
        "The formulas come from machine transcriptions, not from the typeset originals, so a slip may be the",
        "transcription's; those that look so are marked. A claim labelled *mended* is our repair.",
        "A slip in a definition is reported once, and what follows is checked with it mended.",
        "",
        _row("Paper", "Hold", "Differ", "Diverge", "Undecided"),
        _row(*["---"] * 5),
        *counts,
        "",
    ]
    return "\n".join([*lines, *(markdown(report, level=2) for report in reports)])
