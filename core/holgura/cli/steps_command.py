"""`holgura steps`."""

import argparse
import json
from itertools import islice

from holgura.api import load
from holgura.base.errors import FileError, HolguraError, ModelError
from holgura.base.messages import Message
from holgura.cli import console
from holgura.cli.text_tables import aligned


def register(commands: console.Commands) -> None:
    parser = commands.add_parser(
        "steps",
        help="show how sets and ranges narrow, step by step",
        description="Tells each step of propagation, HC4, shaving or the splitting of boxes.",
    )
    add = parser.add_argument
    add("file", metavar="FILE", help="the model")
    methods = "propagation (the default), hc4, shaving or splitting"
    add("method", nargs="?", default="propagation", metavar="METHOD", help=methods)
    add("--limit", type=int, default=500, metavar="N", help="stop after N steps (default: 500)")
    add("--json", action="store_true", help="print one JSON object and nothing else")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    from holgura.textbook import BoxEvent, BoxNetwork, UnsuitableModelError, narrowing_steps

    if options.limit < 1:
        raise HolguraError(Message("{self} must be at least 1", self=options.limit), "--limit")
    try:
        network = BoxNetwork(load(options.file, console.warner(options.file)))
    except (ModelError, UnsuitableModelError) as error:
        raise FileError(options.file, error.message) from None
    told = []
    for number, step in enumerate(
        islice(narrowing_steps(network, options.method), options.limit + 1)
    ):
        if options.json:
            words = {"headline": step.headline, "reason": step.reason}
            told.append(
                {"event": step.event.name.lower(), **words, "domains": network.domains(step.box)}
            )
        else:
            console.write_lines(
                console.one_line(f"{number:4}  {step.headline}. {step.reason}".rstrip())
            )
    is_whole = step.event is BoxEvent.END
    if options.json:
        console.write_lines(json.dumps({"steps": told, "complete": is_whole}))
    elif not is_whole:
        console.write_lines("", "There are more steps; raise --limit to see them.")
    elif options.method != "splitting":
        rows = [list(map(console.one_line, each)) for each in network.domains(step.box).items()]
        console.write_lines("", *aligned(rows, str.ljust))
