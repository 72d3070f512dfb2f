"""One function per parser. Each takes any bytes, and raises only if it has found a fault."""

import io
import tempfile
import zipfile
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from datetime import date, time
from functools import cache, partial
from pathlib import Path

import openpyxl

from cells import grids_of, stored_cell
from holgura import Constraint, Data, Definition, Model, NamedDomain, Objective, Variable
from holgura.base.errors import HolguraError
from holgura.formats.model_files import read_model
from holgura.formats.project.planning import plain_value, read_rows
from holgura.importing import moments
from holgura.importing.books import read_cells, read_workbook
from holgura.importing.columns import DraftColumn, infer_kind, split_in_two
from holgura.importing.guessing import guess_plan
from holgura.importing.importer import import_sheet
from holgura.importing.plans import ROLES
from holgura.importing.reading import read_sheet
from holgura.importing.values import Style, cell_reader
from holgura.model.semirings import SemiringName
from properties import check_model, check_saving, check_solving, ignore

SHEET_PART = "xl/worksheets/sheet1.xml"

_SEMIRINGS: tuple[SemiringName, ...] = ("classical", "fuzzy", "weighted", "probabilistic")
_PLAIN = Model(
    semiring="fuzzy",
    data=[Data("n", 3), Data("cost", [[1, 2], [3, 4]]), Data("Day", formula="{mon, tue}")],
    definitions=[Definition("apart", ["a", "b"], "abs(a - b) >= 2")],
    variables=[
        Variable("x", "-3..5"),
        Variable("y", "{1, 4, 100}"),
        Variable("p", "bool"),
        Variable("c", "{red, green}"),
        Variable("q", "1..n", index=["1..n"]),
    ],
)
# Each is declared only for a formula that has its letter, so most models stay small and whole.
_OCCASIONAL = {
    "R": "[-2, 2.5]",
    "W": "-10^18..10^18",
    "A": "set of 1..3",
    "B": "set of 2..4",
    "G": "Grade",
    "T": "lex(1..2, Grade)",
    "S": "strings({a, b}, 2)",
    "U": "sum(1..2, Grade)",
}


@cache
def _scratch() -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory()


def _saved(content: bytes, suffix: str) -> Path:
    path = Path(_scratch().name, f"input{suffix}")
    path.write_bytes(content)
    return path


def _lines(content: bytes, count: int) -> list[str]:
    return [*content.decode("utf-8", "replace").split("\n", count - 1), *[""] * count][:count]


def formula(content: bytes) -> None:
    """The lines are a formula, a penalty, a repeat and an objective."""
    text, penalty, repeat, objective = _lines(content, 4)
    used = [
        Variable(name, domain) for name, domain in _OCCASIONAL.items() if name.encode() in content
    ]
    model = replace(
        _PLAIN,
        semiring=_SEMIRINGS[len(content) % len(_SEMIRINGS)],
        domains=[NamedDomain("Grade", "chain(low, mid, high)")] * bool(used),
        variables=[*_PLAIN.variables, *used],
        constraints=[Constraint(text, penalty=penalty or None, repeat=repeat)],
        objectives=[Objective("minimize", objective)] * bool(objective),
    )
    check_solving(model)


def domain(content: bytes) -> None:
    """The lines are the domain `D`, a formula on its variables `u` and `v`, and a data item."""
    text, rule, datum = _lines(content, 3)
    model = Model(
        data=[Data("n", 3), Data("d", formula=datum or "1..n")],
        domains=[NamedDomain("D", text)],
        variables=[Variable("u", "D"), Variable("v", "D")],
        constraints=[Constraint(rule or "u != v")],
    )
    check_solving(model)


def _model_file(suffix: str, content: bytes) -> None:
    try:
        model = read_model(_saved(content, suffix), ignore)
    except HolguraError:
        return
    check_model(model)


def sheet(content: bytes) -> None:
    """Imports it as the kind that its headings tell, and as each of the others."""
    try:
        read = read_sheet(_saved(content, ".csv"), ignore)
    except HolguraError:
        return
    imported = []
    for kind in (None, *ROLES):
        with suppress(HolguraError):
            imported.append(import_sheet(read, guess_plan(read, kind), _PLAIN).model)
    for model in imported:
        check_model(model)


@cache
def _other_parts() -> dict[str, bytes]:
    saved = io.BytesIO()
    openpyxl.Workbook().save(saved)
    with zipfile.ZipFile(saved) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def _as_workbook(content: bytes) -> bytes:
    """A whole file, or else one sheet's XML, since few changes to a ZIP get past its checksums."""
    if not content.startswith(b"PK"):
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w") as archive:
            for name, part in (_other_parts() | {SHEET_PART: content}).items():
                archive.writestr(name, part)
        return packed.getvalue()
    return content


def records(content: bytes) -> None:
    """A planner's own sheet, as text or as a workbook, which must save and read back."""
    is_xml = content.startswith(b"<")
    try:
        book = read_workbook(_saved(_as_workbook(content) if is_xml else content, ".csv"))
    except HolguraError:
        return
    check_saving(Model(records=book.records))


def cells(content: bytes) -> None:
    """All that the workbook reader does once the file is decoded, which is quick to reach."""
    try:
        book = read_cells(grids_of(content))
    except HolguraError:
        return
    for table in book.records:
        assert all(len(row) == len(table.columns) for row in table.rows), "a row is ragged"
    check_saving(Model(records=book.records))


def _as_saved(cell: object) -> object:
    if isinstance(cell, tuple):
        return list(map(_as_saved, cell))
    return plain_value(cell) if isinstance(cell, date | time) else cell


def column(content: bytes) -> None:
    """A heading and a few decoded cells, a line each: their kind is told, and each is read."""
    heading, *lines = content.decode("utf-8", "replace").split("\n")
    for draft in split_in_two(DraftColumn(heading, list(map(stored_cell, lines)), 1)):
        infer_kind(draft)
        read = cell_reader(draft.column, Style(year=2027), None, draft.unit)
        cells = [(read(raw),) for raw in draft.raws]
        saved = [list(map(_as_saved, row)) for row in cells]
        assert read_rows(saved, [draft.column]) == tuple(cells), "a cell reads back as another"


def moment(content: bytes) -> None:
    """A cell that may hold dates, times of day or a length of time."""
    text = content.decode("utf-8", "replace")
    for order in (moments.DAY_FIRST, moments.MONTH_FIRST):
        style = moments.DateStyle(order, 2027)
        for day in (moments.read_dates(text, style) or ())[:2]:
            assert day.year < 100 or moments.read_date(day.isoformat(), style) == day
    for each in moments.read_times(text) or filter(None, [moments.read_time(text)]):
        assert moments.read_time(each.isoformat()) == each
    moments.read_hours(text)
    moments.was_range(text)


TARGETS: dict[str, Callable[[bytes], None]] = {
    "formula": formula,
    "domain": domain,
    "project": partial(_model_file, ".holgura"),
    **{
        name: partial(_model_file, f".{name}")
        for name in ("wcsp", "cfn", "bch", "xml", "fzn", "col", "clq", "cnf", "wcnf")
    },
    "packed": partial(_model_file, ".wcsp.gz"),
    "csv": sheet,
    "xlsx": lambda content: sheet(_as_workbook(content)),
    "records": records,
    "cells": cells,
    "column": column,
    "dates": moment,
}
