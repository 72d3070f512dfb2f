"""Exports solutions to CSV or XLSX, in constant memory. The file appears whole or not at all."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from typing import Literal, Protocol

from holgura.base.errors import FileError, HolguraError
from holgura.base.messages import Message
from holgura.formats.export.csv_writer import CsvWriter
from holgura.formats.export.solution_columns import (
    SpelledColumn,
    spelled_blocks,
    standard_columns,
    with_ends_apart,
)
from holgura.formats.files import FilePath, replacing
from holgura.model.items import Cell
from holgura.solving.solutions import Solutions

ExportFormat = Literal["csv", "csv-semicolon", "xlsx"]
OnProgress = Callable[[int], None]


class TableWriter(Protocol):
    def spell(self, cell: Cell | float) -> str:
        """The cell as `write_rows` takes it."""

    def write_headings(self, headings: Sequence[str]) -> None: ...

    def write_rows(self, rows: Sequence[Sequence[str]]) -> None: ...

    def close(self) -> None: ...


class Export:
    """An open export. `add` fits `Run(on_batch=...)`."""

    def __init__(
        self, path: FilePath, writer: TableWriter, violations: bool, on_progress: OnProgress | None
    ) -> None:
        self.row_count = 0
        self._path = path
        self._writer = writer
        self._violations = violations
        self._on_progress = on_progress
        self._columns: list[SpelledColumn] = []

    def add(self, solutions: Solutions, order: Sequence[int] | None = None) -> None:
        """Appends all the rows, or those that `order` lists. Even no rows give the headings."""
        if not self._columns:
            self._begin(solutions)
        for rows in spelled_blocks(solutions, self._columns, order):
            self._writer.write_rows(rows)
            self.row_count += len(rows)
            if self._on_progress is not None:
                self._on_progress(self.row_count)

    def _begin(self, solutions: Solutions) -> None:
        columns = list(with_ends_apart(standard_columns(solutions, self._violations)))
        try:
            self._writer.write_headings(distinct_headings([column.heading for column in columns]))
        except HolguraError as error:
            raise FileError(self._path, error.cause) from None
        self._columns = [SpelledColumn(column, self._writer.spell) for column in columns]


@contextmanager
def open_export(
    path: FilePath,
    format: ExportFormat | None = None,
    *,
    violations: bool = False,
    on_progress: OnProgress | None = None,
) -> Iterator[Export]:
    """Raises `FileError`, at once if the place cannot be written.

    Without a `format`, a name that ends in `.xlsx` gives a workbook and any other gives CSV.
    `on_progress` is often told the number of rows written, and may raise to cancel. Whatever is
    raised, a file that was at `path` stays as it was.
    """
    if format is None:
        format = "xlsx" if os.fspath(path).lower().endswith(".xlsx") else "csv"
    with replacing(path) as file:
        writer: TableWriter
        if format == "xlsx":
            from holgura.formats.export.xlsx_writer import XlsxWriter

            writer = XlsxWriter(file)
        elif format in ("csv", "csv-semicolon"):
            writer = CsvWriter(file, semicolons=format == "csv-semicolon")
        else:
            raise FileError(
                path,
                Message(
                    'the format "{format}" is not one of csv, csv-semicolon, xlsx', format=format
                ),
            )
        with closing(writer):
            yield Export(path, writer, violations, on_progress)


def export_solutions(
    solutions: Solutions,
    path: FilePath,
    format: ExportFormat | None = None,
    *,
    violations: bool = False,
    order: Sequence[int] | None = None,
    on_progress: OnProgress | None = None,
) -> int:
    """Exports one list, as `open_export` describes, and returns the number of rows."""
    with open_export(path, format, violations=violations, on_progress=on_progress) as export:
        export.add(solutions, order)
    return export.row_count


def distinct_headings(headings: Sequence[str]) -> list[str]:
    """Programs find a column by its heading, so a repeated one is numbered."""
    taken: dict[str, None] = {}
    last_number: dict[str, int] = {}
    for heading in headings:
        candidate = heading
        while candidate in taken:
            last_number[heading] = last_number.get(heading, 1) + 1
            candidate = f"{heading} ({last_number[heading]})"
        taken[candidate] = None
    return list(taken)
