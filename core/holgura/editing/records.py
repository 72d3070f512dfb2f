"""Edits of records: their cells, rows and columns. What names a row or a column follows it."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.editing.edits import Ref, update
from holgura.editing.slot_renaming import with_column_renamed, with_value_renamed
from holgura.importing.merging import texts_of
from holgura.importing.values import Style, cell_reader
from holgura.language.sentences.cells import CellFault, Targets, row_keys, row_names
from holgura.language.sentences.nouns import as_number
from holgura.model import Column, Model, Records
from holgura.model.dates import WEEKDAYS, loose
from holgura.model.records import RecordCell, cell_text, entries


def _changed(model: Model, at: int, **fields: Any) -> Model:
    source = model.records[at].source
    if source is not None and not source.edited and "rows" in fields:
        fields["source"] = replace(source, edited=True, as_read=texts_of(model.records[at]))
    return update(model, {Ref("records", at): fields})


def _reader(model: Model, column: Column, style: Style) -> Callable[[str], RecordCell]:
    target = next((each for each in model.records if each.name == column.table), None)
    is_link = column.kind == "row" and target is not None
    read = cell_reader(column, style, Targets.of(column, target) if target and is_link else None)
    if not (target and is_link) or column.column or not target.label:
        return read
    # A row may be typed by its label, though the cell keeps its key.
    keys = dict(zip(map(loose, row_names(target)), row_keys(target), strict=True))
    return lambda text: read(keys.get(loose(text), text))


def with_texts(model: Model, at: int, texts: Mapping[tuple[int, int], str], style: Style) -> Model:
    """Types into the cells at these rows and columns. The table grows to hold them."""
    before = table = model.records[at]
    height = max([len(table.rows), *(row + 1 for row, _ in texts)])
    width = max([len(table.columns), *(column + 1 for _, column in texts)])
    while len(model.records[at].columns) < width:
        model = with_column_added(model, at, str(len(model.records[at].columns) + 1))
    table = model.records[at]
    rows = [*table.rows, *[(None,) * width] * (height - len(table.rows))]
    columns = list(table.columns)
    readers = {c: _reader(model, columns[c], style) for c in {column for _, column in texts}}
    for (row, column), text in texts.items():
        cell = readers[column](text)
        rows[row] = (*rows[row][:column], cell, *rows[row][column + 1 :])
        if isinstance(cell, tuple):
            columns[column] = replace(columns[column], many=True)
    if tuple(rows) == before.rows:
        return model
    model = _changed(model, at, rows=tuple(rows), columns=columns)
    ((row, column), *others) = texts
    is_renamed = not others and row < len(before.rows) and column < len(before.columns)
    return _following_rename(model, before, at, row, column) if is_renamed else model


def _following_rename(model: Model, before: Records, at: int, row: int, column: int) -> Model:
    """Retyping one name mends it everywhere. Pasting many replaces the rows."""
    table, name = model.records[at], before.columns[column].name
    if name not in (*table.key, table.label):
        return model
    old_keys, new_keys = row_keys(before), row_keys(table)
    old_name, new_name = row_names(before)[row], row_names(table)[row]
    is_clear = old_keys.count(old_keys[row]) == new_keys.count(new_keys[row]) == 1
    if not (old_keys[row] and new_keys[row] and is_clear):
        return model
    by_column = {
        "": (old_keys[row], new_keys[row]),
        name: (before.rows[row][column], table.rows[row][column]),
    }
    for place, other in enumerate(model.records):
        for index, link in enumerate(other.columns):
            if link.table == table.name and link.column in by_column:
                old, new = map(cell_text, by_column[link.column])
                model = _replaced(model, place, index, old, new) if old != new else model
    model = with_value_renamed(model, table.name, old_name, new_name)
    return replace(model, plan=model.plan and model.plan.with_row_renamed(old_name, new_name))


def _replaced(model: Model, at: int, column: int, old: str, new: str) -> Model:
    def renamed(cell: RecordCell) -> RecordCell:
        if isinstance(cell, tuple):
            return tuple(new if each == old else each for each in cell)
        return new if cell == old else cell

    before = model.records[at].rows
    rows = tuple((*row[:column], renamed(row[column]), *row[column + 1 :]) for row in before)
    return model if rows == before else _changed(model, at, rows=rows)


def with_row_inserted(model: Model, at: int, row: int) -> Model:
    table = model.records[at]
    blank = (None,) * len(table.columns)
    return _changed(model, at, rows=(*table.rows[:row], blank, *table.rows[row:]))


def without_rows(model: Model, at: int, gone: Collection[int]) -> Model:
    rows = model.records[at].rows
    return _changed(model, at, rows=tuple(r for place, r in enumerate(rows) if place not in gone))


def sorted_by(model: Model, at: int, column: int, *, descending: bool = False) -> Model:
    """Blanks come last either way. The order of the rows is no edit that a refresh would lose."""
    table = model.records[at]
    is_weekday = table.columns[column].kind == "weekday"

    def key(row: Sequence[RecordCell]) -> list[tuple[int, Any]]:
        return [
            (0, WEEKDAYS.index(each))
            if is_weekday and each in WEEKDAYS
            else (1, loose(each))
            if isinstance(each, str)
            else (0, as_number(each))
            for each in entries(row[column])
        ]

    filled = sorted((row for row in table.rows if key(row)), key=key, reverse=descending)
    rows = (*filled, *(row for row in table.rows if not key(row)))
    return update(model, {Ref("records", at): {"rows": rows}})


def with_column_added(model: Model, at: int, name: str) -> Model:
    table = model.records[at]
    taken = {each.name for each in table.columns}
    name = next(
        n
        for count in range(1, len(taken) + 2)
        if (n := f"{name} {count}" if count > 1 else name) not in taken
    )
    rows = tuple((*row, None) for row in table.rows)
    return _changed(model, at, columns=[*table.columns, Column(name)], rows=rows)


def without_column(model: Model, at: int, column: int) -> Model:
    table = model.records[at]
    name = table.columns[column].name
    return _changed(
        model,
        at,
        columns=[each for each in table.columns if each.name != name],
        rows=tuple((*row[:column], *row[column + 1 :]) for row in table.rows),
        key=[each for each in table.key if each != name],
        label="" if table.label == name else table.label,
    )


def with_column_named(model: Model, at: int, column: int, name: str) -> Model:
    """Raises `FormulaError` if the name is empty or taken."""
    table = model.records[at]
    old = table.columns[column].name
    if not name:
        raise FormulaError(Message("the name is empty"))
    if name != old and table.place(name) is not None:
        raise FormulaError(Message('the name "{name}" is taken', name=name))
    return with_column_renamed(model, table.name, old, name)


def with_column_kind(model: Model, at: int, column: int, kind: Column, style: Style) -> Model:
    """Each cell is read again from its text. One that does not fit stays text, and is flagged."""
    table = model.records[at]
    kind = replace(kind, name=table.columns[column].name)
    read = _reader(model, kind, style)
    cells = {cell: read(cell_text(cell)) for cell in {row[column] for row in table.rows}}
    kind = replace(kind, many=kind.many or any(isinstance(each, tuple) for each in cells.values()))
    rows = tuple((*row[:column], cells[row[column]], *row[column + 1 :]) for row in table.rows)
    columns = (*table.columns[:column], kind, *table.columns[column + 1 :])
    return update(model, {Ref("records", at): {"rows": rows, "columns": columns}})


def with_slip_mended(model: Model, at: int, fault: CellFault) -> Model:
    """Puts the name that was meant wherever the column has the one that was typed."""
    return _replaced(model, at, fault.column, fault.typed, fault.meant)
