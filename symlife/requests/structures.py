"""From `--let`, `--group`, `--causes` and `--share`, and a table, to the structure of a model and its observations."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from symlife.generated._records import ModelCode
from symlife.reading import Layout, covariates
from symlife.reading.assembly import assemble
from symlife.reading.sample import table_of
from symlife.reading.survivors import check_on_test
from symlife.reading.table import Table, listed
from symlife.requests import lets, options
from symlife.runtime import toml_files
from symlife.runtime.data.observations import Lifetimes, Observations
from symlife.runtime.errors import InputError, reported_at, suggestion
from symlife.runtime.model.structure import Structure

MAX_PARAMETERS = 30
MAX_GROUPS, MAX_CAUSES = 12, 6


@dataclass(frozen=True)
class Variation:
    """The options that say how a model varies over the rows, as the user gave them."""

    let: Any = None
    group: str | None = None
    causes: str | None = None
    share: Any = None
    drop_missing: bool = False

    def __post_init__(self) -> None:
        if self.group is not None and self.causes is not None:
            raise InputError(
                f"--group does not go with --causes. Use a formula, such as --let 'time ~ factor({self.group})'."
            )
        if options.listed(self.share) and self.group is None and self.causes is None:
            raise InputError("--share is for the copies of a law. Give --group or --causes too.")
        if self.drop_missing and not self:
            raise InputError(
                "--drop-missing leaves out rows that lack a covariate or a group. Give --let or --group too."
            )

    def __bool__(self) -> bool:
        return bool(self.formulas) or self.group is not None or self.causes is not None

    @classmethod
    def of(
        cls,
        model: Any,
        let: Any = None,
        group: str | None = None,
        causes: str | None = None,
        share: Any = None,
        drop_missing: bool = False,
    ) -> "Variation":
        """The options, and where one is not given, the field of that name in a TOML model file."""
        given, fields = {"let": let, "group": group, "causes": causes, "share": share}, {}
        if isinstance(model, str | os.PathLike) and Path(model).suffix.lower() == ".toml" and os.path.isfile(model):
            with reported_at(Path(model)):
                fields = toml_files.fields_of(toml_files.text_of(Path(model)))
        chosen: dict[str, Any] = {
            name: fields.get(name) if value in (None, [], ()) else value for name, value in given.items()
        }
        return cls(**chosen, drop_missing=drop_missing)

    @property
    def formulas(self) -> list[str]:
        """A mapping takes a parameter to its formula, which is a short one if it starts with ~."""
        if not isinstance(self.let, Mapping):
            return [str(text) for text in options.listed(self.let)]
        texts = {name: str(text).strip() for name, text in self.let.items()}
        return [f"{name} {'' if text.startswith('~') else '= '}{text}" for name, text in texts.items()]


def read_structured(
    data: Any,
    record: ModelCode,
    variation: Variation,
    *,
    layout: Layout,
    on_test: int | None = None,
    exact: bool = False,
    records: str | None = None,
) -> tuple[Structure, Observations]:
    """`record` is that of the plain law."""
    check_on_test(on_test)
    table = data if isinstance(data, Table) else table_of(data, layout)
    structure, table = structure_of(replace(table, notes=list(table.notes)), record, variation)
    found = assemble(table, layout, on_test, exact, structure, records)
    if isinstance(found, Lifetimes):
        is_exact = found.lower == found.upper
        masked = found.cause is not None and bool(((found.cause == 0) & is_exact).any())
        inexact = found.right_truncation is not None or bool((~is_exact & (found.upper < np.inf)).any())
        structure = replace(structure, masked=masked, inexact=inexact)
    return structure, found


def structure_of(table: Table, record: ModelCode, variation: Variation) -> tuple[Structure, Table]:
    """With the table's rows that have all that the structure needs."""
    if not table.columns or not len(table.columns[0].cells):
        raise table.error("there are no data.")
    competing = variation.causes is not None
    option, name = ("--causes", variation.causes) if competing else ("--group", variation.group)
    copied = None if name is None else covariates.required_column(table, str(name), option)
    needed = [column for text in variation.formulas for column in lets.columns_in(text, table, record)]
    if copied in needed:
        raise InputError(f"{option}: each {copied.header} has its own parameters already. Leave it out of --let.")
    places = [table.columns.index(column) for column in needed]
    table = covariates.complete_rows(
        table, needed + [copied] * (not competing) if copied else needed, variation.drop_missing
    )

    formulas = lets.Formulas(table, record, [table.columns[place] for place in places])
    for text in variation.formulas:
        formulas.add(text)
    structure = Structure(tuple(formulas.links), tuple(formulas.covariates.values()), categories=formulas.categories)
    if copied is not None:
        column = covariates.required_column(table, copied.header, option)
        levels = covariates.cause_levels(column) if competing else covariates.encoded(column)[0]
        if not 1 < len(levels) <= (most := MAX_CAUSES if competing else MAX_GROUPS):
            raise table.error(
                f"{option}: {column.label} needs from 2 to {most} levels, and has {len(levels)}: {listed(levels)}."
            )
        shared = _shared(variation, structure, record)
        structure = replace(structure, column=column.header, levels=tuple(levels), competing=competing, shared=shared)
    if (count := len(parameters_of(structure, record))) > MAX_PARAMETERS:
        raise InputError(
            f"this model has {count} parameters, and the limit is {MAX_PARAMETERS}. Use fewer terms or levels."
        )
    return structure, table


def unshared_names(structure: Structure, record: ModelCode) -> list[str]:
    """The coefficients, and the law's parameters that have no formula."""
    linked = {link.parameter for link in structure.links}
    coefficients = dict.fromkeys(name for link in structure.links for name in link.coefficients)
    return [*coefficients, *(name for name in record.parameters if name not in linked)]


def parameters_of(structure: Structure, record: ModelCode) -> list[str]:
    copies = range(1, max(len(structure.levels), 1) + 1)
    names = (structure.copy_name(name, number) for name in unshared_names(structure, record) for number in copies)
    return list(dict.fromkeys(names))


def _shared(variation: Variation, structure: Structure, record: ModelCode) -> tuple[str, ...]:
    """To share a parameter that has a formula is to share its coefficients."""
    known, formulas = unshared_names(structure, record), {link.parameter: link.coefficients for link in structure.links}
    shared: list[str] = []
    for name in (part.strip() for text in options.listed(variation.share) for part in str(text).split(",")):
        if name not in known and name not in formulas:
            raise InputError(f"--share: the model has no parameter {options.shown(name)}. {suggestion(name, known)}")
        shared += formulas.get(name, (name,))
    if set(known) <= set(shared):
        raise InputError("--share: with every parameter shared, the copies are all alike. Leave one out.")
    return tuple(name for name in known if name in shared)
