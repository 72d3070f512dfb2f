"""`holgura report`."""

import argparse
import os
from datetime import date
from pathlib import Path

from holgura import plan
from holgura.api import load
from holgura.base.errors import FileError, HolguraError
from holgura.base.messages import Message
from holgura.cli import console
from holgura.cli.kept_plan import in_file


def register(commands: console.Commands) -> None:
    parser = commands.add_parser(
        "report", help="write the plan for people", description="Writes the plan for people."
    )
    add = parser.add_argument
    add("file", metavar="FILE", help="the project")
    add("out", metavar="OUT", nargs="?", help="a name that ends in .pdf, .xlsx, .csv or .ics")
    add("--views", action="store_true", help="list the views, and write nothing")
    add("--view", metavar="NAME", help="only this view, by its title or number")
    add("--for", dest="who", metavar="NAME", help="only this person's page or calendar")
    add("--each", action="store_true", help="a page, or a calendar file, for each person")
    add("--first-day", type=_day, metavar="DATE", help="the date of the first numbered day")
    add("--semicolons", action="store_true", help="CSV with semicolons and decimal commas")
    parser.set_defaults(run=run)


def _day(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f'"{text}" is not a date such as 2027-02-01') from None


def run(options: argparse.Namespace) -> None:
    if options.out is None and not options.views:
        raise HolguraError(Message("give the file to write, or --views"))
    model = load(options.file, console.warner(options.file))
    with in_file(options.file):
        if options.views:
            titles = enumerate(plan.view_titles(model), 1)
            console.write_lines(*(f"{n}. {console.one_line(title)}" for n, title in titles))
            return
        sources = [options.file, *(each.source.path for each in model.records if each.source)]
        if os.path.realpath(options.out) in map(os.path.realpath, sources):
            cause = Message("the report would overwrite the project or the source of its records")
            raise FileError(options.out, cause)
        written = plan.report(
            model,
            options.out,
            view=options.view,
            who=options.who,
            each=options.each,
            first_day=options.first_day,
            title=model.name or Path(options.file).stem,
            semicolons=options.semicolons,
        )
    console.write_lines(*(f"Wrote {path}" for path in written))
