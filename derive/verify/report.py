"""The findings on one claims file, and what each report says about a finding."""

import dataclasses
import json
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from symlife.derive.verify.findings import VERDICTS, Finding

FORMAT = 1
TRANSCRIPTION = "This may be a slip of transcription, and not the authors'."
_UP_TO = {"factor": "up to a constant factor", "term": "up to an added constant"}


@dataclass(frozen=True)
class Report:
    """Index it by a claim's label. `define` is the notation as it was read, `respelled` what was typed otherwise."""

    title: str
    source: str
    define: dict[str, str]
    claims: tuple[Finding, ...]
    respelled: tuple[str, ...] = ()

    def __iter__(self) -> Iterator[Finding]:
        return iter(self.claims)

    def __len__(self) -> int:
        return len(self.claims)

    def __getitem__(self, label: str) -> Finding:
        return {finding.label: finding for finding in self.claims}[label]

    @property
    def holds(self) -> bool:
        return all(finding.verdict == "holds" for finding in self.claims)

    @property
    def counts(self) -> dict[str, int]:
        counted = Counter(finding.verdict for finding in self.claims)
        return {verdict: counted[verdict] for verdict in VERDICTS}

    def to_json(self) -> str:
        heading = {"format": FORMAT, "title": self.title, "source": self.source, "define": self.define}
        claims = [dataclasses.asdict(finding) for finding in self.claims]
        return json.dumps(heading | {"counts": self.counts, "claims": claims}, indent=2)


def summary(report: Report) -> str:
    verbs = {"holds": "hold", "differs": "differ", "diverges": "diverge", "undecided": "undecided"}
    parts = (
        f"{count} {verdict if count == 1 else verbs[verdict]}" for verdict, count in report.counts.items() if count
    )
    return f"{len(report)} claim{'s' * (len(report) != 1)}: {', '.join(parts)}"


def usual_setting(report: Report) -> list[str]:
    columns = zip(*map(_setting, report.claims), strict=True)
    return [Counter(column).most_common(1)[0][0] for column in columns]


def own_setting(report: Report, finding: Finding) -> list[str]:
    """The model, prior and censoring of a finding, where they are not the usual ones of the file."""
    return [part for part in _setting(finding) if part not in usual_setting(report)]


def _setting(finding: Finding) -> tuple[str, str, str]:
    prior = ", ".join(finding.prior) or "none"
    if finding.prior_density:
        prior += f", proportional to {finding.prior_density}"
    return f"law {finding.model}, with {finding.law}", f"prior {prior}", f"design {finding.design}"


def heading(report: Report) -> list[str]:
    """Lines that state the law, the prior and the design, and how the notation was read."""
    setting = [f"{part.partition(' ')[0].capitalize()}: {part.partition(' ')[2]}" for part in usual_setting(report)]
    return setting + [f"{name} is read as {report.define[name]}" for name in report.respelled]


def departures(report: Report, finding: Finding) -> list[str]:
    """A sentence on a finding's own setting, if it has one."""
    return [f"With {'; '.join(parts)}."] if (parts := own_setting(report, finding)) else []


def remarks(finding: Finding) -> list[str]:
    """Sentences on the verdict: its conditions, counterexample or reason, and the file's own note."""
    found = [f"read as {finding.read_as}"] if finding.read_as else []
    if finding.verdict == "holds":
        scope = [_UP_TO[finding.up_to]] if finding.up_to in _UP_TO else []
        scope += [f"where {' and '.join(finding.conditions)}"] if finding.conditions else []
        found += [", ".join(scope)] if scope else []
    if finding.counterexample:
        relative = " (each relative to its value at the primed point)" if finding.up_to in _UP_TO else ""
        found.append(f"{finding.counterexample}{relative}")
        found += ["confirmed by two enclosures that do not overlap"] * finding.counterexample.enclosed
    found += [finding.reason] if finding.reason else []
    sentences = [f"{sentence[0].upper()}{sentence[1:]}." for sentence in found]
    return sentences + [" ".join(finding.note.split())] * bool(finding.note) + [TRANSCRIPTION] * finding.transcription
