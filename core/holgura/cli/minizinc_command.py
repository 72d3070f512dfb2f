"""`holgura minizinc-install`."""

import argparse
from pathlib import Path

from holgura.cli import console


def register(commands: console.Commands) -> None:
    parser = commands.add_parser(
        "minizinc-install",
        help="register Holgura as a MiniZinc solver",
        description="Writes holgura.msc, after which minizinc --solver holgura works.",
    )
    parser.add_argument("--folder", type=Path, help="instead of MiniZinc's folder in your home")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    from holgura.formats.minizinc.installation import install, user_solver_folder

    console.write_lines(f"Wrote {install(options.folder or user_solver_folder())}")
    if options.folder:
        console.write_lines("MiniZinc looks there if MZN_SOLVER_PATH names that folder.")
    console.write_lines("Try: minizinc --solver holgura model.mzn")
