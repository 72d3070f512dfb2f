"""`holgura compare`."""

import argparse
import os

from holgura.api import load, with_overrides
from holgura.base.errors import FileError, FormulaError, HolguraError, ModelError
from holgura.base.messages import Message
from holgura.cli import console
from holgura.cli.text_tables import aligned, cell_text


def register(commands: console.Commands) -> None:
    parser = commands.add_parser(
        "compare",
        help="compare algorithms on one model",
        description="Runs textbook algorithms and the real engine on one model, and tabulates "
        "their effort.",
    )
    parser.add_argument("file", metavar="FILE", help="the model")
    parser.add_argument(
        "entries",
        nargs="*",
        metavar="ENTRY",
        help="ALGORITHM[:VARIABLE-ORDER[:VALUE-ORDER]] or engine[:BRANCHING[:METHOD]], such as "
        "bt, fc:mrv or engine:first-fail (default: a selection)",
    )
    parser.add_argument(
        "--goal", choices=("first", "all", "best"), default="first", help="default: first"
    )
    parser.add_argument("--cut", metavar="C", help="instead of the model's cut")
    parser.add_argument(
        "--time-limit", type=float, default=10, metavar="SECONDS", help="for each (default: 10)"
    )
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="for random choices")
    parser.add_argument("--csv", metavar="FILE", help="also write the table to this file")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    from holgura.textbook.comparison import HEADINGS, USUAL_ENTRIES, compare, write_comparison

    model = load(options.file, console.warner(options.file))
    if options.csv and os.path.exists(options.csv) and os.path.samefile(options.csv, options.file):
        raise FileError(options.csv, Message("is the model itself; give the table another name"))
    try:
        model = with_overrides(model, options.cut)
    except FormulaError as error:
        raise HolguraError(error.cause, "--cut") from None
    entries = options.entries or USUAL_ENTRIES
    limits = {"goal": options.goal, "time_limit": options.time_limit, "seed": options.seed}
    try:
        rows = list(compare(model, entries, **limits))
    except ModelError as error:
        raise FileError(options.file, error.cause, error.where) from None
    table = [
        [cell if isinstance(cell, str) else cell_text(cell) for cell in row.cells()] for row in rows
    ]
    console.write_lines(*aligned([HEADINGS, *table]))
    console.write_lines(*(f"{row.entry}: {row.note}" for row in rows if row.note))
    if options.csv:
        write_comparison(rows, options.csv)
