"""`holgura gaps`."""

import argparse
import json
from typing import TYPE_CHECKING, Any

from holgura.api import load
from holgura.base.errors import FileError, HolguraError
from holgura.base.messages import Message
from holgura.cli import console
from holgura.cli.setting_flags import add_cut_and_time_flags, apply_setting_flags
from holgura.cli.text_tables import aligned
from holgura.explain.budget import Budget

if TYPE_CHECKING:
    from holgura.temporal import Gap

DEFAULT_SECONDS = 30


def register(commands: console.Commands) -> None:
    parser = commands.add_parser(
        "gaps",
        help="say how far apart a model's events can be",
        description="Lists the gaps that path consistency leaves, and those that really occur.",
    )
    add = parser.add_argument
    add("file", metavar="FILE", help="the model")
    add("--between", nargs=2, metavar="EVENT", help="just these two; 0 is the origin of time")
    add_cut_and_time_flags(parser, DEFAULT_SECONDS)
    add("--json", action="store_true", help="print one JSON object and nothing else")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    from holgura.temporal.gaps import Gaps, gaps_text

    model = apply_setting_flags(load(options.file, console.warner(options.file)), options)
    try:
        gaps = Gaps(model, Budget(options.time_limit))
        found = [gaps.between(*options.between)] if options.between else gaps.minimal_network()
    except HolguraError as error:
        raise FileError(options.file, error.message) from None
    if not found:
        raise FileError(
            options.file, Message("it has no events: no constraint limits a difference")
        )
    if options.json:
        console.write_lines(json.dumps({"gaps": [_facts(gap) for gap in found]}))
    elif any(gap.exact and not gap.possible for gap in found):
        console.write_lines("There is no solution, so no gap is possible.")
    else:
        rows = [("from", "to", "path consistency leaves", "possible")]
        for gap in found:
            possible = gaps_text(gap.possible) + ("" if gap.exact else " (and perhaps more)")
            rows.append((gap.first, gap.second, gaps_text(gap.tightened), possible.strip()))
        console.write_lines(*aligned(rows, str.ljust))


def _facts(gap: "Gap") -> dict[str, Any]:
    ranges = {"tightened": gap.tightened.pairs, "possible": gap.possible.pairs}
    return {"from": gap.first, "to": gap.second, **ranges, "exact": gap.exact}
