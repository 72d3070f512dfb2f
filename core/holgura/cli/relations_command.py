"""`holgura relations`."""

import argparse
import json
from dataclasses import asdict

from holgura.api import load
from holgura.base.errors import FileError, HolguraError
from holgura.base.messages import Message
from holgura.cli import console
from holgura.cli.gaps_command import DEFAULT_SECONDS
from holgura.cli.setting_flags import add_cut_and_time_flags, apply_setting_flags
from holgura.cli.text_tables import aligned
from holgura.explain.budget import Budget
from holgura.temporal.relations import Algebra, Relations, composition_table


def register(commands: console.Commands) -> None:
    parser = commands.add_parser(
        "relations",
        help="say how a model's events and intervals can stand to each other",
        description="Lists the relations of time that hold in some solution.",
    )
    subject = parser.add_mutually_exclusive_group(required=True).add_argument
    subject("file", metavar="FILE", nargs="?", help="the model")
    subject("--table", choices=("point", "interval"), help="print a composition table instead")
    parser.add_argument("--between", nargs=2, metavar="TIME", help="just these two")
    add_cut_and_time_flags(parser, DEFAULT_SECONDS)
    parser.add_argument(
        "--json", action="store_true", help="print one JSON object and nothing else"
    )
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    if options.table:
        _print_table(options.table, options.json)
        return
    model = apply_setting_flags(load(options.file, console.warner(options.file)), options)
    try:
        times = Relations(model, Budget(options.time_limit))
        found = [times.between(*options.between)] if options.between else times.minimal_network()
    except HolguraError as error:
        raise FileError(options.file, error.message) from None
    if not found:
        raise FileError(options.file, Message("no relation of time names two events or intervals"))
    if options.json:
        console.write_lines(json.dumps({"relations": [asdict(each) for each in found]}))
        return
    rows = [("first", "second", "possible")]
    for each in found:
        names = [*each.possible, *(f"perhaps {name}" for name in each.unknown)]
        rows.append((each.first, each.second, ", ".join(names) or "none"))
    console.write_lines(*aligned(rows, str.ljust))


def _print_table(algebra: Algebra, as_json: bool) -> None:
    table = composition_table(algebra)
    if as_json:
        rows = [{"first": a, "second": b, "possible": names} for (a, b), names in table.items()]
        console.write_lines(json.dumps({"compositions": rows}))
    else:
        lines = [(*pair, ", ".join(names)) for pair, names in table.items()]
        console.write_lines(*aligned([("a to b", "b to c", "a to c"), *lines], str.ljust))
