"""`holgura check`."""

import argparse
import json
from collections.abc import Iterator
from dataclasses import asdict

from holgura import plan
from holgura.api import load
from holgura.cli import console
from holgura.cli.kept_plan import in_file
from holgura.cli.text_tables import aligned
from holgura.model import Model
from holgura.model.decimals import decimal_text

_MOST_LISTED = 20


def register(commands: console.Commands) -> None:
    parser = commands.add_parser(
        "check", help="value the plan", description="Values the project's plan, with no search."
    )
    add = parser.add_argument
    add("file", metavar="FILE", help="the project")
    add("--from", dest="book", metavar="BOOK", help="check the plan in this edited report instead")
    add("--json", action="store_true", help="print one JSON object and nothing else")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    model = load(options.file, console.warner(options.file))
    with in_file(options.file):
        if options.book is not None:
            model = plan.read_back(model, options.book, console.warner(options.book))
        checked = plan.check(model)
    if options.json:
        console.write_lines(json.dumps(asdict(checked), default=decimal_text))
    else:
        console.write_lines(*(console.one_line(line) for line in lines_of(model, checked)))


def lines_of(model: Model, checked: plan.Check) -> Iterator[str]:
    yield checked.text
    if checked.totals:
        yield ""
        word = "cost" if model.semiring == "weighted" else "level"
        rows = [
            [console.one_line(each.rule), decimal_text(each.level) if each.bent else "", each.text]
            for each in checked.totals
        ]
        yield from aligned([["rule", word, ""], *rows], str.ljust)
    if checked.broken:
        yield from ("", "Broken:")
        yield from (f"  {each.rule} — {each.text}" for each in checked.broken[:_MOST_LISTED])
        if len(checked.broken) > _MOST_LISTED:
            yield f"  and {len(checked.broken) - _MOST_LISTED:,} more"
