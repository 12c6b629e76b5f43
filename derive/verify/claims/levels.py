"""The groups or causes of a claim: how its formulas name them, and how a report does."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from symlife.derive.algebra.symbols import Expr
from symlife.derive.language.model import Model
from symlife.derive.verify.claims.claims_file import Claim
from symlife.derive.verify.numerics.nodes import FLAGS, LEVELS
from symlife.runtime.errors import InputError, suggestion
from symlife.runtime.model.structure import Structure

MASKED = "?"
_STATED = re.compile(r"\s*([A-Za-z]\w*)\s*(?:=(.*))?")
_LEVEL = r"\s*'?([A-Za-z0-9]{1,16})'?\s*"


def structure_of(claim: Claim, model: Model) -> Structure | None:
    """The levels follow the column's name, as in "line=a,b". Without them they are 1 and 2."""
    if not (claim.group or claim.causes):
        if claim.share:
            raise InputError("share: it is for the copies of a law. Give group or causes too.")
        return None
    field = "causes" if claim.causes else "group"
    if (claim.group and claim.causes) or model.pairs:
        raise InputError(f"{field}: a claim may have groups or causes, but not both, and only for single lifetimes.")
    match = _STATED.fullmatch(claim.group or claim.causes)
    stated = [level.strip() for level in (match[2] or "1,2").split(",")] if match else []
    levels = tuple(dict.fromkeys(level for level in stated if level != MASKED or claim.group))
    if not (match and 1 < len(levels) <= len(LEVELS) and all(re.fullmatch(_LEVEL, level) for level in levels)):
        raise InputError(f'{field}: write a name and 2 to {len(LEVELS)} levels in letters or digits, as in "k=1,2,3".')
    names = [parameter.name for parameter in model.parameters]
    for name in claim.share:
        if name not in names:
            raise InputError(f"share: {name} is not a parameter. {suggestion(name, names)}")
    if set(names) <= set(claim.share):
        raise InputError("share: with every parameter shared, the copies are all alike. Leave one out.")
    if claim.causes and claim.censoring in ("interval", "records", "lower_records"):
        raise InputError(f"causes: claims about them cannot have censoring = {claim.censoring!r}.")
    return Structure(
        column=match[1],
        levels=levels,
        competing=bool(claim.causes),
        shared=claim.share,
        masked=MASKED in stated,
        inexact=claim.censoring in ("interval", "lower_records"),
    )


@dataclass(frozen=True)
class Levels:
    structure: Structure

    @property
    def indicators(self) -> dict[str, Expr]:
        """By its plain name, the column that is 1 in the rows of each level."""
        numbers = range(1, len(self.structure.levels) + 1)
        return {self.structure.copy_name(str(self.structure.column), number): LEVELS[number - 1] for number in numbers}

    @property
    def description(self) -> str:
        own = self.structure
        what = "competing causes" if own.competing else "independent groups"
        found = f"with the {what} {own.column} = {', '.join(own.levels)}" + ", some of them masked" * own.masked
        return found + f", which have {', '.join(own.shared)} in common" * bool(own.shared)

    def plain(self, text: str, known: Collection[str]) -> str:
        """With scale_of_a for scale[a], and numbers for the levels in outlives, first and incidence.

        Square brackets after any other name than one of those `known` in plain form stay brackets.
        """

        def number(level: str) -> int:
            if level not in self.structure.levels:
                raise InputError(f"there is no level {level}. {suggestion(level, self.structure.levels)}")
            return self.structure.levels.index(level) + 1

        def indexed(match: re.Match[str]) -> str:
            is_copied = match[1] not in self.structure.shared and self.structure.copy_name(match[1], 1) in known
            return self.structure.copy_name(match[1], number(match[2])) if is_copied else match[0]

        text = re.sub(rf"\(\s*({self.structure.column})\s*=={_LEVEL}\)", r"(\1[\2])", text)
        text = re.sub(rf"([^\W\d]\w*)\[{_LEVEL}\]", indexed, text)
        text = re.sub(rf"\boutlives\({_LEVEL},{_LEVEL}\)", lambda m: f"outlives({number(m[1])}, {number(m[2])})", text)
        return re.sub(rf"\b(first|incidence)\({_LEVEL}(?=[,)])", lambda m: f"{m[1]}({number(m[2])}", text)

    def priors(self, stated: Sequence[str], parameters: Collection[str]) -> tuple[str, ...]:
        """A prior on scale serves each scale[level] that has none of its own."""
        parts = [self.plain(text, parameters).partition("~") for text in stated]
        named, found = {name.strip() for name, _, _ in parts}, []
        for name, sign, family in parts:
            copies = [each for each in parameters if each.partition("_of_")[0] == name.strip() != each]
            found += [f"{each} ~{family}" for each in copies if each not in named] if copies else [name + sign + family]
        return tuple(found)

    def spelled(self, text: str) -> str:
        """A derived formula, in the names that a claim would use."""
        names = {flag.name.rstrip("_"): name for name, flag in self.indicators.items()}
        return self.structure.spelled(re.sub(r"\w+", lambda word: names.get(word[0], word[0]), text))

    def column(self, columns: Mapping[Expr, Sequence[object]]) -> list[str]:
        """Each row's level. A survivor has no cause."""
        flags = zip(*(columns[flag] for flag in self.indicators.values()), strict=True)
        return [
            self.structure.levels[row.index(1)] if 1 in row else MASKED if failed else ""
            for row, failed in zip(flags, columns[FLAGS["failed"]], strict=True)
        ]
