"""`holgura import`."""

import argparse
import os
from dataclasses import replace
from pathlib import Path

from holgura.api import load, save
from holgura.base.errors import HolguraError
from holgura.base.messages import Message
from holgura.cli import console, workbook_flags
from holgura.cli.refresh_command import report
from holgura.cli.text_tables import aligned
from holgura.formats.project.writer import project_text
from holgura.importing import guess_plan, import_sheet, import_workbook, read_sheet, read_workbook
from holgura.importing.plans import ROLES, Plan
from holgura.importing.sheets import Sheet, column_letters
from holgura.model import SEMIRINGS, Model, Records

_DECIMAL_MARKS = {"point": ".", "comma": ","}
_NOUNS = {"variables": "variable", "constraints": "constraint", "data": "data item"}


def register(commands: console.Commands) -> None:
    parser = commands.add_parser(
        "import",
        help="bring a CSV file or a workbook into a model",
        description="Reads a workbook as records, or variables, constraints or data from a sheet.",
    )
    add = parser.add_argument
    add("file", metavar="FILE", help="a CSV file, or an XLSX, XLS or ODS workbook")
    add("--into", metavar="MODEL", help="the project to create or extend; without it, a preview")
    add("--semiring", choices=tuple(SEMIRINGS), help="give the model this semiring")
    add("--workbook", action="store_true", help="read every sheet as records")
    add(
        "--keep-faults", action="store_true", help="take faulty cells of records in, with a warning"
    )
    add("--shrink", action="store_true", help="let it take rows out of a set or a table")
    add("--preview", action="store_true", help="show the result and write nothing")

    add = parser.add_argument_group("what the sheet holds (guessed if left out)").add_argument
    add("--as", dest="kind", choices=tuple(ROLES), help="the kind of sheet")
    add("--header-row", type=int, metavar="N", help="the row of headings; 0 if there is none")
    add(
        "--column",
        action="append",
        default=[],
        metavar="COLUMN=ROLE",
        help="what a column, by heading or letter, holds; for example B=penalty or Notes=ignore",
    )
    add("--name", help="the name of the table, grid or single list")
    add("--scope", nargs=2, metavar=("ROWS", "COLUMNS"), help="the two variables of a matrix")
    add("--default", metavar="LEVEL", help="the level of what a table omits (default: forbidden)")

    add = workbook_flags.add_answer_flags(parser)
    add("--sheet", metavar="NAME", help="which sheet of a workbook")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    if options.workbook:
        with console.rare_garbage_collection():
            _import_records(options)
        return
    warn = console.warner(options.file)
    sheet = read_sheet(
        options.file,
        warn,
        name=options.sheet,
        separator=workbook_flags.SEPARATORS.get(options.separator),
        decimal_mark=_DECIMAL_MARKS.get(options.decimal),
    )
    plan = _plan(sheet, options)
    model = _target(options.into)
    model = replace(model, semiring=options.semiring or model.semiring)
    imported = import_sheet(sheet, plan, model, keep_semiring=options.semiring is not None)
    for warning in imported.warnings:
        warn(warning)
    if options.preview or options.into is None:
        console.write_lines(*_describe(sheet, plan), "", project_text(imported.model).rstrip())
        return
    save(imported.model, options.into)
    total = console.counted(len(imported.added) + len(imported.replaced), _NOUNS[plan.section])
    replacing = f", replacing {len(imported.replaced):,}" if imported.replaced else ""
    console.write_lines(f"Imported {total} into {options.into}{replacing}.")


def _import_records(options: argparse.Namespace) -> None:
    model = _target(options.into)
    if options.into is None or not os.path.exists(options.into):
        model = replace(model, semiring="weighted")
    model = replace(model, semiring=options.semiring or model.semiring)
    answers = workbook_flags.answers(options)
    book = read_workbook(options.file, answers=answers, beside=model.records)
    updated = import_workbook(book, model, shrink=options.shrink, keep_faults=options.keep_faults)
    if options.preview or options.into is None:
        console.write_lines(*(line for table in book.records for line in _columns_of(table)))
    else:
        save(updated.model, options.into)
    report(updated)


def _columns_of(table: Records) -> list[str]:
    rows = [
        (
            f"  {each.name}",
            "list of " * each.many + (f"row of {each.table}" if each.table else each.kind),
            "key" * (each.name in table.key),
        )
        for each in table.columns
    ]
    return [table.name, *aligned(rows, str.ljust)]


def _target(path: str | None) -> Model:
    if path is None:
        return Model()
    return load(path, console.warner(path)) if os.path.exists(path) else Model(name=Path(path).stem)


def _plan(sheet: Sheet, options: argparse.Namespace) -> Plan:
    plan = guess_plan(sheet, options.kind, options.header_row)
    for assignment in options.column:
        column, equals, role = assignment.rpartition("=")
        if not equals:
            raise HolguraError(
                Message('expected COLUMN=ROLE but found "{assignment}"', assignment=assignment),
                "--column",
            )
        plan = plan.with_role(sheet.find_column(column, plan.header_row), role.strip().lower())
    given = {"name": options.name, "scope": options.scope, "default": options.default}
    given["shrink"] = options.shrink
    return replace(plan, **{key: value for key, value in given.items() if value is not None})


def _describe(sheet: Sheet, plan: Plan) -> list[str]:
    where = f"headings in row {plan.header_row}" if plan.header_row else "no headings"
    rows = [
        (f"  {column_letters(column)}", sheet.cell(plan.header_row, column).text, role)
        for column, role in enumerate(plan.roles, 1)
    ]
    return [f"Read as {plan.kind}, with {where}:", *aligned(rows, str.ljust)]
