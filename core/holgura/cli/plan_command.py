"""`holgura plan`."""

import argparse

from holgura import plan
from holgura.api import load, save
from holgura.base.errors import HolguraError
from holgura.base.messages import Message
from holgura.cli import console
from holgura.cli.check_command import lines_of
from holgura.cli.kept_plan import in_file


def register(commands: console.Commands) -> None:
    parser = commands.add_parser(
        "plan",
        help="edit or lock the plan",
        description="Changes the project's plan, in the order of these flags, and checks it.",
    )
    add = parser.add_argument
    add("file", metavar="FILE", help="the project")
    add("--from", dest="book", metavar="BOOK", help="take the plan from this edited report")
    add("--set", action="append", default=[], metavar="CELL=VALUE", help="as in duty[ada,3]=off")
    add("--unlock", nargs="*", metavar="NAME", help="unlock these cells or rows, or everything")
    add("--lock", nargs="+", default=[], metavar="NAME", help="lock these cells or rows")
    add("--lock-before", metavar="DAY", help="lock everything before this day or time")
    purpose = "who or what is unavailable; then perhaps the first day, and the last"
    add("--unavailable", action="append", nargs="+", default=[], metavar="WHO", help=purpose)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    settings = [text.rpartition("=") for text in options.set]
    if not all(name for name, _, _ in settings):
        raise HolguraError(Message("write a cell, an equals sign and a value"), "--set")
    if any(len(words) > 3 for words in options.unavailable):
        raise HolguraError(Message("give a name and at most two days"), "--unavailable")
    model = original = load(options.file, console.warner(options.file))
    with in_file(options.file):
        if options.book is not None:
            model = plan.read_back(model, options.book, console.warner(options.book))
        if settings:
            model = plan.edit(model, {name.strip(): value for name, _, value in settings})
        if options.unlock is not None:
            model = plan.unlock(model, *options.unlock)
        if options.lock or options.lock_before is not None:
            model = plan.lock(model, *options.lock, before=options.lock_before)
        for words in options.unavailable:
            model = plan.mark_unavailable(model, *words)
        checked = plan.check(model)
    if model != original:
        save(model, options.file)
    console.write_lines(*map(console.one_line, lines_of(model, checked)))
