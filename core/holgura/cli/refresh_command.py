"""`holgura refresh`."""

import argparse

from holgura.api import load, save
from holgura.cli import console, workbook_flags
from holgura.importing import Updated, refresh
from holgura.language.sentences import lowering_of


def register(commands: console.Commands) -> None:
    parser = commands.add_parser(
        "refresh",
        help="read a project's workbooks again",
        description="Reads the files that a project's tables came from, and says what changed.",
    )
    add = parser.add_argument
    add("file", metavar="FILE", help="the project")
    add("--preview", action="store_true", help="say what changed and write nothing")
    add("--overwrite", action="store_true", help="replace tables whose edits cannot be kept")
    add("--keep-faults", action="store_true", help="take faulty cells in, with a warning")
    add(
        "--extend",
        action="store_true",
        help="plan for longer, if there are new dates after the end",
    )
    workbook_flags.add_answer_flags(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    model = load(options.file, console.warner(options.file))
    updated = refresh(
        model,
        answers=workbook_flags.answers(options),
        overwrite=options.overwrite,
        keep_faults=options.keep_faults,
        extend=options.extend,
    )
    if updated.model != model and not options.preview:
        save(updated.model, options.file)
    report(updated)
    longer = (each for each in updated.model.calendars if each not in model.calendars)
    for calendar in longer:
        console.write_lines(f"{calendar.name}: now until {calendar.last}")


def report(updated: Updated) -> None:
    faults = lowering_of(updated.model).faults if updated.changes and updated.model.rules else ()
    for warning in (*updated.warnings, *(f"the project now has a fault: {f}" for f in faults)):
        console.complain(f"warning: {warning}")
    lines: list[str] = [line for change in updated.changes for line in change.lines()]
    console.write_lines(*lines or ["Nothing changed."])
