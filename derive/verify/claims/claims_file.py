"""Read a claims file into records. Formulas stay text here; vocabulary reads them."""

import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from symlife.runtime import toml_files
from symlife.runtime.errors import InputError, reported_at, suggestion

FORMAT = 1
PAPERS = Path(__file__).parents[2] / "papers"
UP_TO = ("nothing", "factor", "term")

_SHARED = {"model": str, "prior": list, "censoring": str, "constants": dict, "define": dict}
_OF_A_FILE = {"format": int, "title": str, "source": str, "claim": list, **_SHARED}
_OF_A_CLAIM = {
    **dict.fromkeys(("label", "quantity", "printed", "mended", "note", "up_to"), str),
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


@dataclass(frozen=True)
class ClaimsFile:
    path: Path
    title: str
    source: str
    define: dict[str, Definition]
    claims: tuple[Claim, ...]
    whole: bool = True  # False once some claims are left out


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
    shared = _checked(fields, _OF_A_FILE, "a claims file")
    if not shared.get("claim"):
        raise InputError("it has no claims. Add a [[claim]] with a label, a quantity and the printed formula.")
    define = _definitions(shared.get("define", {}))
    claims: list[Claim] = []
    for number, stated in enumerate(shared["claim"], start=1):
        label = stated.get("label") if isinstance(stated, dict) else None
        try:
            for claim in _claims(stated, shared, define):
                if any(claim.label == earlier.label for earlier in claims):
                    raise InputError(f'label: "{claim.label}" is used twice. Give each claim its own.')
                claims.append(claim)
        except InputError as error:
            raise InputError(f'claim "{label}", {error}' if label else f"claim number {number}, {error}") from None
    return ClaimsFile(path, shared.get("title", path.stem), shared.get("source", ""), define, tuple(claims))


def _claims(stated: Any, shared: dict[str, Any], define: dict[str, Definition]) -> list[Claim]:
    if not isinstance(stated, dict):
        raise InputError("it must be a table, headed [[claim]].")
    fields: dict[str, Any] = {"censoring": "none", "prior": []} | {key: shared[key] for key in _SHARED if key in shared}
    own = _checked(stated, _OF_A_CLAIM, "a claim")
    fields |= own
    for key in ("label", "quantity", "printed", "model"):
        if not fields.get(key, "").strip():
            raise InputError(f"{key}: it is missing." + (" State it at the top of the file." if key == "model" else ""))
    if fields.get("up_to", UP_TO[0]) not in UP_TO:
        raise InputError(f"up_to: {fields['up_to']!r} is not known. {suggestion(fields['up_to'], UP_TO)}")
    fields["constants"] = shared.get("constants", {}) | own.get("constants", {})
    fields["define"] = define | _definitions(own.get("define", {}))
    fields |= {key: tuple(fields.get(key, ())) for key in ("prior", "where", "variables")}
    if (mended := fields.pop("mended", None)) is None:
        return [Claim(**fields)]
    repair = {"label": f"{fields['label']} mended", "printed": mended, "note": "", "transcription": False}
    return [Claim(**fields), Claim(**fields | repair)]


def _checked(fields: dict[str, Any], known: dict[str, type], owner: str) -> dict[str, Any]:
    """The fields, where a number has become text and a lone text a list, if that is what the field takes."""
    found: dict[str, Any] = {}
    for key, value in fields.items():
        if key not in known:
            raise InputError(f"{key}: not a field of {owner}. {suggestion(key, known)}")
        if known[key] is str and type(value) in (int, float):
            value = str(value)
        elif known[key] is list and key != "claim" and isinstance(value, str):
            value = [value]
        if not isinstance(value, known[key]):
            raise InputError(
                f"{key}: it must be {'tables, each headed [[claim]]' if key == 'claim' else _FORMS[known[key]]}."
            )
        found[key] = value
        if known[key] is list and key != "claim" and not all(isinstance(item, str) for item in found[key]):
            raise InputError(f"{key}: each entry must be text in quotes.")
    return found


def _definitions(table: dict[str, Any]) -> dict[str, Definition]:
    found = {}
    for heading, text in table.items():
        if not (match := _DEFINED.fullmatch(heading)):
            raise InputError(f'define: {heading[:50]!r} is not a name, such as S, or a function, such as "Phi(l, m)".')
        if type(text) not in (str, int, float):
            raise InputError(f"define.{heading}: it must be a formula in quotes.")
        arguments = tuple(re.findall(_NAME, match[2] or ""))
        if match[1] in found or len(set(arguments)) < len(arguments):
            raise InputError(f"define.{heading}: a name is used twice.")
        found[match[1]] = Definition(match[1], arguments, str(text))
    return found
