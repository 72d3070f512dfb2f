"""The `holgura` command: picks a subcommand, and turns bad input into one message."""

import argparse
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from holgura.base.errors import HolguraError
from holgura.base.messages import Message
from holgura.cli import console
from holgura.version import __version__

# Each module has `register(commands)`, which adds a parser whose `run` default does the work.
COMMANDS = {
    "solve": "solve_command",
    "check": "check_command",
    "plan": "plan_command",
    "report": "report_command",
    "batch": "batch_command",
    "compare": "compare_command",
    "steps": "steps_command",
    "explain": "explain_command",
    "gaps": "gaps_command",
    "relations": "relations_command",
    "import": "import_command",
    "new": "new_command",
    "refresh": "refresh_command",
    "convert": "convert_command",
    "minizinc-install": "minizinc_command",
    "samples": "samples_command",
}

BAD_INPUT = 2
INTERRUPTED = 130


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise HolguraError(
            Message("{message} (see {prog} --help)", message=message, prog=self.prog)
        )


def main(arguments: Sequence[str] | None = None) -> int:
    console.tolerate_any_encoding()
    try:
        arguments = sys.argv[1:] if arguments is None else arguments
        options = argument_parser(arguments[0] if arguments else "").parse_args(arguments)
        options.run(options)
    except HolguraError as error:
        console.complain(str(error))
        return BAD_INPUT
    except MemoryError:
        console.complain("there is not enough memory for this model")
        return BAD_INPUT
    except KeyboardInterrupt:
        console.complain("interrupted")
        return INTERRUPTED
    return 0


def argument_parser(chosen: str) -> argparse.ArgumentParser:
    """Loads only the chosen command, or all of them if they have to be listed."""
    parser: argparse.ArgumentParser = _Parser(
        prog="holgura", description="Solves constraint problems whose rules cannot all be met."
    )
    parser.add_argument("--version", action="version", version=f"holgura {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in [COMMANDS[chosen]] if chosen in COMMANDS else COMMANDS.values():
        import_module(f"holgura.cli.{module}").register(commands)
    return parser
