"""Read a claims file into records. Formulas stay text here; vocabulary reads them."""

import os
import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from symlife.runtime import toml_files
from symlife.runtime.errors import InputError, reported_at, suggestion

FORMAT = 1
PAPERS = Path(__file__).parents[2] / "papers"
UP_TO = ("nothing", "factor", "term")

_SHARED: dict[str, type] = {"model": str, "prior": list, "censoring": str, "constants": dict, "define": dict}
_SHARED |= {"group": str, "causes": str, "share": list, "records": str}
_RECORDS = {"upper": "records", "lower": "lower_records"}
_OF_A_FILE = {"format": int, "title": str, "source": str, "claim": list, **_SHARED}
_OF_A_CLAIM = {
    **dict.fromkeys(("label", "quantity", "printed", "latex", "mended", "note", "up_to"), str),
    **{"where": list, "variables": list, "transcription": bool},
    **_SHARED,
}
_FORMS = {str: "text in quotes", list: "a list", dict: "a table", int: "a number", bool: "true or false"}
_NAME = r"[^\W\d_](?:\w*[^\W_])?"
_DEFINED = re.compile(rf"\s*({_NAME})\s*(?:\(\s*({_NAME}(?:\s*,\s*{_NAME})*)\s*\)\s*)?")


@dataclass(frozen=True)
class Definition:
    name: str
    arguments: tuple[str, ...]
    text: str

    @property
    def is_latex(self) -> bool:
        return "\\" in self.text

    @property
    def heading(self) -> str:
        return f"{self.name}({', '.join(self.arguments)})" if self.arguments else self.name


@dataclass(frozen=True)
class Claim:
    """One formula, with the file's model, prior and notation where it does not state its own."""

    label: str
    quantity: str
    printed: str
    model: str
    prior: tuple[str, ...]
    censoring: str
    constants: dict[str, Any]
    define: dict[str, Definition]
    where: tuple[str, ...] = ()
    up_to: str | None = None
    variables: tuple[str, ...] = ()
    note: str = ""
    transcription: bool = False
    is_latex: bool = False  # whether `printed` is
    group: str = ""
    causes: str = ""
    share: tuple[str, ...] = ()


@dataclass(frozen=True)
class ClaimsFile:
    path: Path
    title: str
    source: str
    define: dict[str, Definition]
    claims: tuple[Claim, ...]
    whole: bool = True  # False once some claims are left out
    # Of the parts that could not be read: the claim, if any, and what is wrong.
    faults: tuple[tuple[str, str], ...] = ()


def papers() -> list[str]:
    return sorted(path.stem for path in PAPERS.glob("*.toml"))


def read(paper_or_path: str | Path) -> ClaimsFile:
    path = (
        PAPERS / f"{paper_or_path}.toml"
        if isinstance(paper_or_path, str) and paper_or_path in papers()
        else Path(paper_or_path)
    )
    with reported_at(path):
        if not os.path.exists(path):
            hint = "" if path.suffix else f" Nor is it a built-in paper. {suggestion(path.name, papers())}"
            raise InputError(f"there is no such file.{hint}")
        return from_toml(toml_files.text_of(path), path)


def from_toml(text: str, path: Path) -> ClaimsFile:
    fields = toml_files.fields_of(text)
    if fields.get("format", FORMAT) != FORMAT:
        raise InputError(f"format: this version of symlife reads format {FORMAT}, not {fields['format']!r}.")
    general: list[str] = []
    shared = _checked(fields, _OF_A_FILE, "a claims file", general)
    if not shared.get("claim"):
        general.append("it has no claims. Add a [[claim]] with a label, a quantity and the printed formula.")
    define = _definitions(shared.get("define", {}), general)
    claims: list[Claim] = []
    faults = [("", fault) for fault in general]
    for number, stated in enumerate(shared.get("claim", ()), start=1):
        own: list[str] = []
        for claim in _claims(stated, shared, define, own):
            if claim.label and any(claim.label == earlier.label for earlier in claims):
                own.append(f'label: "{claim.label}" is used twice. Give each claim its own.')
            claims.append(claim if claim.label else replace(claim, label=f"number {number}"))
        label = stated.get("label") if isinstance(stated, dict) else None
        faults += [(f'"{label}"' if label else f"number {number}", fault) for fault in own]
    title, source = shared.get("title", path.stem), shared.get("source", "")
    return ClaimsFile(path, title, source, define, tuple(claims), faults=tuple(faults))


def _claims(stated: Any, shared: dict[str, Any], define: dict[str, Definition], faults: list[str]) -> list[Claim]:
    """A field that is missing or faulty is left empty, so that the others can still be read."""
    if not isinstance(stated, dict):
        faults.append("it must be a table, headed [[claim]].")
        return []
    fields: dict[str, Any] = {"censoring": "none", "prior": []} | {key: shared[key] for key in _SHARED if key in shared}
    own = _checked(stated, _OF_A_CLAIM, "a claim", faults)
    fields |= own
    if "latex" in fields:
        faults += ["latex: give it in place of printed, not beside it."] * ("printed" in fields)
        fields |= {"printed": fields.pop("latex"), "is_latex": True}
    for key in ("label", "quantity", "printed", "model"):
        fields[key] = fields.get(key, "").strip()
        is_explained = any(fault.startswith(f"{key}:") or fault.endswith(f" {key}?") for fault in faults)
        if not fields[key] and not is_explained:
            faults.append(f"{key}: it is missing." + (" State it at the top of the file." if key == "model" else ""))
    if fields.get("up_to", UP_TO[0]) not in UP_TO:
        faults.append(f"up_to: {fields['up_to']!r} is not known. {suggestion(fields['up_to'], UP_TO)}")
    fields["constants"] = shared.get("constants", {}) | own.get("constants", {})
    fields["define"] = define | _definitions(own.get("define", {}), faults)
    fields |= {key: tuple(fields.get(key, ())) for key in ("prior", "where", "variables", "share")}
    if (records := fields.pop("records", None)) is not None and "censoring" not in own:
        if records not in _RECORDS:
            faults.append(f"records: {records!r} is not known. {suggestion(records, _RECORDS)}")
        fields["censoring"] = _RECORDS.get(records, "none")
    if (mended := fields.pop("mended", None)) is None:
        return [Claim(**fields)]
    if not mended.strip():
        faults.append("mended: it is empty.")
    repair: dict[str, Any] = {"label": f"{fields['label']} mended", "printed": mended, "is_latex": "\\" in mended}
    repair |= {"note": "", "transcription": False}
    return [Claim(**fields), Claim(**fields | repair)]


def _checked(fields: dict[str, Any], known: dict[str, type], owner: str, faults: list[str]) -> dict[str, Any]:
    """The sound fields, where a number has become text and a lone text a list, if that is what the field takes."""
    found: dict[str, Any] = {}
    for key, value in fields.items():
        if key not in known:
            faults.append(f"{key}: not a field of {owner}. {suggestion(key, known)}")
            continue
        is_texts = known[key] is list and key != "claim"
        if known[key] is str and type(value) in (int, float):
            value = str(value)
        elif is_texts and isinstance(value, str):
            value = [value]
        if not isinstance(value, known[key]):
            form = "tables, each headed [[claim]]" if key == "claim" else _FORMS[known[key]]
            faults.append(f"{key}: it must be {form}.")
        elif is_texts and isinstance(value, list) and not all(isinstance(item, str) for item in value):
            faults.append(f"{key}: each entry must be text in quotes.")
        else:
            found[key] = value
    return found


def _definitions(table: dict[str, Any], faults: list[str]) -> dict[str, Definition]:
    found = {}
    for heading, text in table.items():
        if not (match := _DEFINED.fullmatch(heading)):
            faults.append(f'define: {heading[:50]!r} is not a name, such as S, or a function, such as "Phi(l, m)".')
            continue
        arguments = tuple(re.findall(_NAME, match[2] or ""))
        if type(text) not in (str, int, float):
            faults.append(f"define.{heading}: it must be a formula in quotes.")
        elif match[1] in found or len(set(arguments)) < len(arguments):
            faults.append(f"define.{heading}: a name is used twice.")
        else:
            found[match[1]] = Definition(match[1], arguments, str(text))
    return found
