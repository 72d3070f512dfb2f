"""`holgura new`."""

import argparse
import os
from collections import Counter
from dataclasses import replace
from datetime import date
from pathlib import Path

from holgura.api import save
from holgura.base.errors import FileError, HolguraError
from holgura.base.messages import Message
from holgura.cli import console, workbook_flags
from holgura.editing.templates import project_from
from holgura.editing.templates.catalogue import TEMPLATES
from holgura.editing.templates.examples import write_example
from holgura.editing.unread import unread_note
from holgura.importing import read_workbook
from holgura.language.grounding import ground
from holgura.language.sentences import lowering_of
from holgura.language.sentences.catalogue import SENTENCES
from holgura.language.sentences.words import Words
from holgura.model import Model


def register(commands: console.Commands) -> None:
    parser = commands.add_parser(
        "new",
        help="make a project from a workbook, by a template",
        description="Matches a workbook's sheets to a job, and ticks the rules that fit them.",
    )
    add = parser.add_argument
    add("kind", metavar="KIND", choices=tuple(TEMPLATES), help=", ".join(TEMPLATES))
    add("file", metavar="FILE", help="the project to write")
    add("--from", dest="books", nargs="+", metavar="BOOK", help="a workbook, or CSV files")
    add("--example", metavar="BOOK", help="write a made-up workbook there, and start from it")
    add("--first", type=_date, metavar="DATE", help="the first date, such as 2027-02-01")
    add("--last", type=_date, metavar="DATE", help="the last date")
    add(
        "--role",
        action="append",
        default=[],
        metavar="ROLE=TABLE",
        help="which table is which, such as people=Staff or shifts=Demand.Shift",
    )
    add("--overwrite", action="store_true", help="replace files that exist")
    workbook_flags.add_answer_flags(parser)
    parser.set_defaults(run=run)


def _date(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f'"{text}" is not a date such as 2027-02-01') from None


def run(options: argparse.Namespace) -> None:
    if bool(options.books) == bool(options.example):
        raise HolguraError(Message("give either --from BOOK or --example BOOK"))
    for path in filter(None, (options.file, options.example)):
        if os.path.isfile(path) and os.path.getsize(path) and not options.overwrite:
            raise FileError(path, Message("this exists; give --overwrite to replace it"))
    if options.example:
        write_example(options.kind, options.example)
    books = options.books or [options.example]
    book = read_workbook(books, answers=workbook_flags.answers(options))
    roles = workbook_flags.pairs(options.role, "--role")
    model = project_from(options.kind, book, first=options.first, last=options.last, roles=roles)
    lines = _described(model)
    for warning in filter(None, (*book.warnings, unread_note(model))):
        console.warner(books[0])(warning)
    for fault in book.faults[:20]:
        console.complain(f"warning: {fault.error}")
    save(replace(model, name=Path(options.file).stem), options.file)
    console.write_lines(*lines, "", f"Wrote {options.file}.")


def _described(model: Model) -> list[str]:
    problem, words = ground(model), Words(model)
    lowering = lowering_of(problem.model)
    cases = Counter(lowering.rule_at(each.source) for each in problem.constraints)
    lines = [f"{each.name}: {console.counted(len(each.rows), 'row')}" for each in model.records]
    lines += [
        f"{each.name}: from {each.first}" + f" to {each.last}" * bool(each.last)
        for each in model.calendars
    ]
    lines += ["", *(f"{words.decision(each)}." for each in model.decisions), ""]
    for at, rule in enumerate(model.rules):
        weight = "must" if rule.penalty is None else f"wish, penalty {words.amount(rule.penalty)}"
        notes = f"{weight}; {console.counted(cases[at], 'case')}" if rule.enabled else weight
        notes = "goal" if SENTENCES[rule.sentence].is_goal else notes
        lines.append(f"[{'x' if rule.enabled else ' '}] {rule.name}: {words.rule(rule)} ({notes})")
    return lines
