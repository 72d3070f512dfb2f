"""Puts a workbook's records into a model, and reads them again when the workbook changes."""

import os
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from itertools import filterfalse
from typing import Literal

from holgura.base.checkpoint import Checkpoint, never_stop
from holgura.base.errors import FileError, HolguraError
from holgura.base.messages import Message
from holgura.formats.files import read_bytes
from holgura.importing.books import BookFault, Workbook, digest_of, read_workbook
from holgura.importing.coverage import overruns
from holgura.importing.merging import merged
from holgura.importing.sheets import some_of, would_shrink
from holgura.language.sentences.cells import row_keys, row_names
from holgura.model import Model, Records
from holgura.model.records import cell_text, entries

SourceState = Literal["same", "changed", "gone"]
_MOST_CELLS = 24
_GONE = Message("{table} is no longer in {path}, and stays as it was")


@dataclass(frozen=True, slots=True)
class TableChange:
    """`added` and `removed` are rows, by name. Each of `cells` is a row, a column, and the text
    before and after.
    """

    table: str
    is_new: bool = False
    added: tuple[str, ...] = ()
    removed: tuple[str, ...] = ()
    cells: tuple[tuple[str, str, str, str], ...] = ()
    new_columns: tuple[str, ...] = ()
    lost_columns: tuple[str, ...] = ()

    def lines(self) -> list[Message]:
        """Empty if nothing changed."""
        table = self.table
        if self.is_new:
            return [
                Message("{table}: new, with rows: {count:,}", table=table, count=len(self.added))
            ]
        lists = (
            (self.new_columns, Message("{table}: new columns: {names}")),
            (self.lost_columns, Message("{table}: columns that are gone: {names}")),
            (self.added, Message("{table}: added {names}")),
            (self.removed, Message("{table}: removed {names}")),
        )
        lines = [
            Message(text.template, table=table, names=some_of(rows)) for rows, text in lists if rows
        ]
        lines += [
            Message(
                '{table}: {row}, {column}: "{before}" is now "{after}"',
                table=table,
                row=row,
                column=column,
                before=before,
                after=after,
            )
            for row, column, before, after in self.cells[:_MOST_CELLS]
        ]
        if (more := len(self.cells) - _MOST_CELLS) > 0:
            lines.append(
                Message("{table}: more cells that changed: {count:,}", table=table, count=more)
            )
        return lines


@dataclass(frozen=True, slots=True)
class Updated:
    """A model after an import or a refresh, with a change for each table that has any."""

    model: Model
    changes: tuple[TableChange, ...]
    warnings: tuple[str, ...] = ()


def table_change(old: Records | None, new: Records) -> TableChange:
    if old is None:
        return TableChange(new.name, True, tuple(row_names(new)))
    names = [[each.name for each in table.columns] for table in (old, new)]
    shared = [name for name in names[1] if name in names[0]]
    change = TableChange(
        new.name,
        new_columns=tuple(name for name in names[1] if name not in shared),
        lost_columns=tuple(name for name in names[0] if name not in shared),
    )
    before, after = (list(zip(*map(t.cells, shared), strict=True)) for t in (old, new))
    if not (old.key and old.key == new.key and shared):
        gone, come = Counter(before) - Counter(after), Counter(after) - Counter(before)
        removed, added = (
            tuple(", ".join(filter(None, map(cell_text, row))) for row in rows.elements())
            for rows in (gone, come)
        )
        return replace(change, added=added, removed=removed)
    was = dict(zip(row_keys(old), zip(row_names(old), before, strict=True), strict=True))
    now = dict(zip(row_keys(new), zip(row_names(new), after, strict=True), strict=True))
    cells = tuple(
        (name, column, cell_text(one), cell_text(other))
        for key, (name, row) in now.items()
        if key in was and was[key][1] != row
        for column, one, other in zip(shared, was[key][1], row, strict=True)
        if cell_text(one) != cell_text(other)
    )
    added = tuple(name for key, (name, _) in now.items() if key not in was)
    removed = tuple(name for key, (name, _) in was.items() if key not in now)
    return replace(change, added=added, removed=removed, cells=cells)


def import_workbook(
    book: Workbook, model: Model | None = None, *, shrink: bool = False, keep_faults: bool = False
) -> Updated:
    """A table takes the place of the one with its name. Raises `FileError`, naming the cell, for
    an open question, for a faulty cell unless `keep_faults`, and for lost rows unless `shrink`.
    """
    model = model or Model(semiring="weighted")
    for fault in book.faults:
        if fault.is_slip and not keep_faults:
            raise fault.error
    book.check_answered()
    tables = {table.name: table for table in model.records}
    own = (model.data, model.domains, model.definitions, model.variables, model.decisions)
    taken = {item.name for items in (*own, model.calendars) for item in items}
    changes = []
    for table in book.records:
        where = table.source.path if table.source else table.name
        if table.name in taken:
            raise FileError(where, Message('the name "{name}" is taken', name=table.name))
        change = table_change(tables.get(table.name), table)
        if change.removed and table.key and not shrink:
            raise FileError(where, would_shrink(table.name, change.removed))
        tables[table.name] = table
        changes += [change] * bool(change.lines())
    warnings = (*book.warnings, *(fault.error.message for fault in book.faults[:20]))
    return Updated(replace(model, records=tables.values()), tuple(changes), warnings)  # type: ignore[arg-type]


def source_paths(model: Model) -> list[str]:
    return list(dict.fromkeys(table.source.path for table in model.records if table.source))


def source_state(model: Model, path: str) -> SourceState:
    """How the file compares with what it was when its tables were read."""
    try:
        digest = digest_of(read_bytes(path))
    except FileError:
        return "gone"
    sources = (table.source for table in model.records if table.source)
    return (
        "same" if all(each.digest == digest for each in sources if each.path == path) else "changed"
    )


def reread(
    model: Model, answers: Mapping[str, str] | None = None, checkpoint: Checkpoint = never_stop
) -> Workbook:
    """The sources that have changed, with the answers that they were first read with.

    A table keeps the edits made in the project, unless the workbook disagrees with them.
    """
    states = {path: source_state(model, path) for path in source_paths(model)}
    gone = [path for path, state in states.items() if state == "gone"]
    if len(gone) == len(states) > 0:
        read_bytes(gone[0])
    changed = [path for path, state in states.items() if state == "changed"]
    sources = [t.source for t in model.records if t.source and t.source.path in changed]
    given = {key: value for each in sources for key, value in each.answers.items()}
    book = read_workbook(
        changed, answers={**given, **(answers or {})}, beside=model.records, checkpoint=checkpoint
    )
    book = _with_edits_kept(book, model)
    read = {table.name for table in book.records}
    kept = [
        table
        for table in model.records
        if table.source and states[table.source.path] != "same" and table.name not in read
    ]
    warnings = [Message(_GONE.template, table=t.name, path=t.source.path) for t in kept if t.source]
    orphans = [replace(t, source=None) for t in kept if t.source and os.path.exists(t.source.path)]
    return replace(book, records=(*book.records, *orphans), warnings=(*book.warnings, *warnings))


def is_loss(warning: str) -> bool:
    """Whether a warning from `reread` is about a table that is gone."""
    return isinstance(warning, Message) and warning.template == _GONE.template


def _with_edits_kept(book: Workbook, model: Model) -> Workbook:
    edited = {t.name: t for t in model.records if t.source and t.source.edited}
    joined = {
        table.name: both
        for table in book.records
        if table.name in edited and (both := merged(edited[table.name], table))
    }
    read = {table.name: table for table in book.records}

    @cache
    def texts_in(table: str, column: int) -> set[str]:
        name, own = read[table].columns[column].name, joined[table]
        cells = () if own.place(name) is None else own.cells(name)
        return {cell_text(each) for cell in cells for each in (cell, *entries(cell))}

    def is_mended(fault: BookFault) -> bool:
        if fault.table not in joined:
            return False
        cell = read[fault.table].rows[fault.cell.row][fault.cell.column]
        texts = {fault.cell.typed, cell_text(cell)}
        return texts.isdisjoint(texts_in(fault.table, fault.cell.column))

    records = tuple((read | joined).values())
    return replace(book, records=records, faults=tuple(filterfalse(is_mended, book.faults)))


def edited_tables(model: Model, book: Workbook) -> list[str]:
    """Those whose edits in the project the workbook would undo."""
    read = {t.name: t for t in book.records if t.source and not t.source.edited}
    return [
        table.name
        for table in model.records
        if table.name in read and table.source and table.source.edited
        if merged(table, read[table.name]) is None
    ]


def refresh(
    model: Model,
    *,
    answers: Mapping[str, str] | None = None,
    overwrite: bool = False,
    keep_faults: bool = False,
    extend: bool = False,
) -> Updated:
    """Reads the sources again. Raises `HolguraError` as `import_workbook` does, if no source is
    left, and unless `overwrite`, if a table's edits in the project disagree with its source.

    New dates after the end of a calendar give a warning, or with `extend` a longer calendar.
    """
    if not source_paths(model):
        raise HolguraError(Message("no table of this project was read from a file"))
    book = reread(model, answers)
    if (edited := edited_tables(model, book)) and not overwrite:
        cause = Message(
            "{names} was also edited in the project; "
            "say that it may be overwritten, if that is meant",
            names=some_of(edited),
        )
        raise HolguraError(cause)
    updated = import_workbook(book, model, shrink=True, keep_faults=keep_faults)
    for overrun in overruns(model, updated.model):
        if extend:
            updated = replace(updated, model=overrun.covered(updated.model))
        else:
            updated = replace(updated, warnings=(*updated.warnings, overrun.text))
    return updated
