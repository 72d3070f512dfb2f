"""Gives formulas that were typed by hand the tables, columns and calendars that they mention."""

from collections.abc import Iterator
from datetime import time

from holgura.language.sentences.nouns import Noun, as_number
from holgura.language.sentences.output import Output
from holgura.language.sentences.tables import Tables
from holgura.language.syntax.tokens import name_key, tokenize
from holgura.model import Model
from holgura.model.items import Cell
from holgura.model.records import RecordCell, cell_text

BLANK = "(blank)"


def mentioned_names(model: Model) -> set[str]:
    return {word for text in _texts(model) if text for _, word, _, _ in tokenize(text)}


def _texts(model: Model) -> Iterator[str]:
    for variable in model.variables:
        yield from (variable.domain, *variable.index)
    for datum in model.data:
        yield from (datum.formula, *datum.index)
    for each in model.constraints:
        yield from (each.formula, each.repeat, *(each.table.scope if each.table else ()))
        if isinstance(each.penalty, str):
            yield each.penalty
    for items in (model.domains, model.definitions, model.objectives):
        yield from (item.formula for item in items)


def supply(name: str, mentioned: set[str], tables: Tables, output: Output) -> None:
    """The set `Staff`, the columns such as `'Staff.Grade'`, and the order of the rows."""
    stem = name_key(f"{name}.")
    wanted = {word.removeprefix(stem) for word in mentioned if word.startswith(stem)}
    if not wanted and name_key(name) not in mentioned:
        return
    noun = tables[name]
    output.rows(noun)
    for column in noun.columns:
        if name_key(column) in wanted:
            _supply_column(noun, column, output)
    if wanted & {"place", "later"}:
        output.order(noun.name, noun, noun.rows)


def _supply_column(noun: Noun, column: str, output: Output) -> None:
    """A list in a cell is a function that gives a set."""
    name, kind = f"{noun.name}.{column}", noun.columns[column].kind
    if noun.columns[column].many:
        held: dict[str, list[str]] = {row: [] for row in noun.rows}
        for value, rows in noun.groups(column).items():
            for row in rows:
                held[row].append(value)
        output.sets(name, output.rows(noun), list(held.values()))
    else:
        output.by_row(name, noun, (_constant(cell, kind) for cell in noun.cells(column)))


def _constant(cell: RecordCell, kind: str) -> Cell:
    if kind == "yes/no":
        return cell is True
    if kind in ("number", "time"):
        is_number = isinstance(cell, time) or not isinstance(cell, str | tuple | None)
        return as_number(cell) if is_number else 0  # type: ignore[arg-type]
    return cell_text(cell) or BLANK
