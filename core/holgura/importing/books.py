"""Reads whole workbooks as records."""

import gc
import hashlib
import os
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from datetime import date

from holgura.base.checkpoint import Checkpoint, never_stop
from holgura.base.errors import FileError
from holgura.base.messages import Message, verbatim
from holgura.formats.files import FilePath, decode_text, read_bytes
from holgura.importing.blocks import Block
from holgura.importing.columns import DraftColumn, made_dates, split_in_two, with_plain_lists
from holgura.importing.delimited import read_delimited
from holgura.importing.grids import Grid, Raw, Unreadable, raw_text
from holgura.importing.keys import Draft
from holgura.importing.layout import find_blocks
from holgura.importing.links import find_links
from holgura.importing.moments import DateStyle, evident_order, read_date
from holgura.importing.naming import give_kinds, likeness, name_columns, name_of, noun_of, unused
from holgura.importing.numbers import evident_decimal_mark
from holgura.importing.reading import is_workbook, read_grids
from holgura.importing.sideways import is_named_elsewhere, turned
from holgura.importing.values import Question, Style, cell_reader, read_at_once
from holgura.language.sentences.cells import CellFault, Targets, cell_faults
from holgura.model import Records, Source
from holgura.model.dates import loose
from holgura.model.records import RecordCell

_CODE_PAGES = ["cp1251", "cp1250", "cp1253", "cp1254", "cp1255", "cp1256", "cp932", "gbk", "big5"]
_CODE_PAGES += ["cp949", "cp1252", "mac-roman", "cp850"]
_MARKS = {"point": ".", "comma": ","}


@dataclass(frozen=True, slots=True)
class BookFault:
    """A cell of the table with this name that is not what its column holds."""

    table: str
    cell: CellFault
    error: FileError
    address: str = ""

    @property
    def is_slip(self) -> bool:
        """All but a name that is simply missing from another table, which may be meant."""
        return bool(self.cell.meant) or not self.cell.is_unknown_name


@dataclass(frozen=True, slots=True)
class Workbook:
    """While there are `questions`, the records rest on the first option of each."""

    records: tuple[Records, ...]
    questions: tuple[Question, ...] = ()
    faults: tuple[BookFault, ...] = ()
    warnings: tuple[str, ...] = ()

    def check_answered(self) -> None:
        for question in self.questions:
            options = "; ".join(f"{key} ({text})" for key, text in question.options.items())
            cause = Message(
                "{question} Answer {key} with one of: {options}",
                question=question.text,
                key=question.key,
                options=options,
            )
            raise FileError(question.where, cause)


def digest_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]


def read_workbook(
    paths: FilePath | Sequence[FilePath],
    *,
    answers: Mapping[str, str] | None = None,
    beside: Sequence[Records] = (),
    checkpoint: Checkpoint = never_stop,
) -> Workbook:
    """Reads every visible sheet of these files. Raises `FileError` only if one cannot be read.

    Columns may name the rows of the tables `beside`. A sheet that one of those was read from, or
    has its name and headings, keeps that table's name, key and kinds of column.
    """
    reader = _Reader(dict(answers or {}), beside, checkpoint)
    with _collector_paused():
        for path in [paths] if isinstance(paths, str | os.PathLike) else paths:
            reader.add_file(os.fspath(path))
        return reader.finished()


@contextmanager
def _collector_paused() -> Iterator[None]:
    """It would go through all the rows again and again, for a fifth of the time, and free none."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def read_pasted(
    text: str, name: str, beside: Sequence[Records] = (), answers: Mapping[str, str] | None = None
) -> Workbook:
    """Cells copied from a spreadsheet, with their headings. The records have no source."""
    reader = _Reader(dict(answers or {}), beside)
    reader.add_grid(
        replace(
            read_delimited(name, text, "\t" if "\t" in text else None, reader.warnings.append),
            name="",
        )
    )
    return reader.finished()


def read_cells(grids: Iterable[Grid]) -> Workbook:
    """Sheets that are already decoded. The records have no source."""
    reader = _Reader({}, ())
    for grid in grids:
        reader.add_grid(grid)
    return reader.finished()


@dataclass
class _Reader:
    answers: dict[str, str]
    beside: Sequence[Records]
    checkpoint: Checkpoint = never_stop
    # Each with the number of tables on its sheet.
    blocks: list[tuple[Block, int]] = field(default_factory=list)
    drafts: list[Draft] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    digests: dict[str, str] = field(default_factory=dict)
    read: dict[DraftColumn, Sequence[RecordCell]] = field(default_factory=dict)

    def add_file(self, path: str) -> None:
        content = read_bytes(path)
        self.digests[path] = digest_of(content)
        encoding = self.answers.get("encoding") or self._assumed_encoding(path, content)
        separator = self.answers.get("separator")
        grids = read_grids(path, content, self.warnings.append, separator, encoding)
        count = len(self.blocks)
        for grid in grids:
            if grid.is_hidden and not all(each.is_hidden for each in grids):
                self.warnings.append(
                    Message('the hidden sheet "{name}" was left out', name=grid.name)
                )
            else:
                self.add_grid(grid)
        if len(self.blocks) == count:
            raise FileError(path, Message("there is no table in it"))

    def _assumed_encoding(self, path: str, content: bytes) -> str | None:
        with suppress(FileError):
            if is_workbook(content) or decode_text(content, lambda _: None, path) is not None:
                return None
        line = next((each for each in content.splitlines() if not each.isascii()), b"")
        options = {}
        for encoding in _CODE_PAGES if b"\0" not in content else ():
            with suppress(UnicodeError):
                content.decode(encoding)
                options[encoding] = verbatim(line.decode(encoding)[:40])
        if options:
            self.questions.append(
                Question("encoding", Message("Which of these reads right?"), options, path)
            )
        return next(iter(options), None)

    def add_grid(self, grid: Grid) -> None:
        def warn(text: str) -> None:
            self.warnings.append(
                Message("{sheet}: {text}", sheet=grid.name, text=text) if grid.name else text
            )

        self.checkpoint()
        blocks = find_blocks(grid, warn)
        if grid.has_hidden_rows:
            warn(Message("hidden rows are read like the others"))
        if not blocks:
            warn(Message("no table was found, so this was left out"))
        self.blocks += [(block, len(blocks)) for block in blocks]

    def _draft(self, block: Block, on_its_sheet: int) -> Draft:
        self.checkpoint()
        if is_named_elsewhere(block, (other for other, _ in self.blocks)):
            block = turned(block, ["", block.title or block.grid.name])
        down = zip(*block.rows, strict=True) if block.rows else [()] * len(block.columns)
        found = (
            DraftColumn(raw_text(h), raws, at)
            for at, (h, raws) in enumerate(zip(block.headings, down, strict=True))
        )
        columns = [part for column in found for part in split_in_two(with_plain_lists(column))]
        return Draft(name_of(block, columns, on_its_sheet), block, columns)

    def finished(self) -> Workbook:
        self.drafts = [self._draft(*each) for each in self.blocks]
        style = self._style()
        for draft in self.drafts:
            name_columns(draft, style)
            asked = {question.key for question in self.questions}
            doubts = (each for each in style.doubts.values() if each.key not in asked)
            self.questions += [replace(each, where=draft.block.grid.source) for each in doubts]
            style.doubts.clear()
        self._settle_names()
        for draft in self.drafts:
            self.checkpoint()
            give_kinds(draft)
        self._settle_decimals(style)
        replaced = {draft.name for draft in self.drafts}
        known = [table for table in self.beside if table.name not in replaced]
        for draft, column, question in find_links(self.drafts, known, self.answers):
            self._ask(draft, column, question, next(t for t in column.sample if "," in str(t)))
        self.checkpoint()
        # Links are read last, against keys that have been read already.
        named = {each.column.table for draft in self.drafts for each in draft.columns}
        tables = {table.name: table for table in known}
        tables |= {d.name: self._records(d, style, {}) for d in self.drafts if d.name in named}
        tables |= {draft.name: self._records(draft, style, tables) for draft in self.drafts}
        self.checkpoint()
        faults = [fault for draft in self.drafts for fault in _faults(draft, tables)]
        records = tuple(tables[draft.name] for draft in self.drafts)
        return Workbook(records, tuple(self.questions), tuple(faults), tuple(self.warnings))

    def _style(self) -> Style:
        columns = [column for draft in self.drafts for column in draft.columns]
        raws = [raw for column in columns for raw in column.sample]
        raws += [heading for draft in self.drafts for heading in draft.block.headings]
        texts = [raw for raw in raws if isinstance(raw, str) and any(map(str.isdecimal, raw))]
        order = self.answers.get("dates") or evident_order(t for t in texts if "/" in t or "-" in t)
        dated = [raw for raw in raws if isinstance(raw, date)]
        dated += filter(
            None, (read_date(text, DateStyle(order or "day-first", 4)) for text in texts)
        )
        years = {day.year for day in dated} - {2004}
        titles = " ".join(f"{draft.block.title} {draft.block.grid.name}" for draft in self.drafts)
        years = years or set(map(int, re.findall(r"\b20\d\d\b", titles)))
        year = self.answers.get("year", "")
        style = Style(_MARKS.get(self.answers.get("decimal", "")), order)
        style.year = int(year) if year.isdecimal() else years.pop() if len(years) == 1 else None
        return style

    def _settle_decimals(self, style: Style) -> None:
        numbers = (c for draft in self.drafts for c in draft.columns if c.column.kind == "number")
        typed = (raw for column in numbers for raw in column.sample if isinstance(raw, str))
        marks = {draft.block.grid.decimal_mark for draft in self.drafts}
        usual = marks.pop() if len(marks) == 1 else None
        style.decimal_mark = style.decimal_mark or evident_decimal_mark(typed) or usual

    def _settle_names(self) -> None:
        free = list(self.beside)
        for draft in self.drafts:
            scored = [(likeness(draft, table), at) for at, table in enumerate(free)]
            score, at = max(scored, default=(0, 0))
            if score:
                draft.like = free.pop(at)
        taken = {loose(table.name) for table in self.beside}
        for draft in self.drafts:
            draft.name = draft.like.name if draft.like else unused(draft.name, taken)

    def _cells(
        self, draft: Draft, column: DraftColumn, style: Style, target: Records | None
    ) -> Sequence[RecordCell]:
        if target is None and column in self.read:
            return self.read[column]
        cells = read_at_once(column.counts, column.column)
        if cells is None:
            targets = None if target is None else Targets.of(column.column, target)
            read, cells = cell_reader(column.column, style, targets, column.unit), []
            for raw in column.counts:
                cells.append(read(raw))
                while style.doubts:
                    self._ask(draft, column, style.doubts.popitem()[1], raw)
        if len(cells) < len(column.raws):
            cells = list(map(dict(zip(column.counts, cells, strict=True)).get, column.raws))
        self.read[column] = cells
        return cells

    def _records(self, draft: Draft, style: Style, tables: Mapping[str, Records]) -> Records:
        """A link to a table that is not among `tables` is left as it was typed."""
        down = [self._cells(draft, c, style, tables.get(c.column.table)) for c in draft.columns]
        columns = [
            replace(each.column, many=tuple in set(map(type, cells)) or each.column.many)
            for each, cells in zip(draft.columns, down, strict=True)
        ]
        grid, like = draft.block.grid, draft.like
        source = Source(os.path.abspath(grid.path), grid.name, answers=self.answers)
        return replace(
            like or Records(draft.name, (), noun=noun_of(draft)),
            columns=columns,
            rows=tuple(zip(*down, strict=True)),
            key=[each.name for each in draft.key],
            label=draft.label.name if draft.label else "",
            source=replace(source, digest=self.digests[grid.path]) if self.digests else None,
        )

    def _ask(self, draft: Draft, column: DraftColumn, question: Question, raw: Raw) -> None:
        if all(each.key != question.key for each in self.questions):
            cell = draft.block.address(column.raws.index(raw), column.place)
            where = Message("{sheet}: {text}", sheet=draft.block.grid.source, text=cell)
            self.questions.append(replace(question, where=where))


def _faults(draft: Draft, tables: Mapping[str, Records]) -> Iterator[BookFault]:
    found = {(each.row, each.column): each for each in cell_faults(tables[draft.name], tables)}
    for at, column in enumerate(draft.columns):
        causes = made_dates(column)
        if Unreadable in set(map(type, column.counts)):
            causes |= {raw: raw.cause for raw in column.counts if isinstance(raw, Unreadable)}
        for row, raw in enumerate(column.raws) if causes else ():
            if raw in causes:
                found[row, at] = CellFault(row, at, causes[raw], raw_text(raw))
    for fault in _in_order(found.values()):
        where = draft.block.address(fault.row, draft.columns[fault.column].place)
        yield BookFault(
            draft.name, fault, FileError(draft.block.grid.source, fault.cause, where), where
        )


def _in_order(faults: Iterable[CellFault]) -> list[CellFault]:
    return sorted(faults, key=lambda fault: (fault.row, fault.column))
