"""`holgura convert`."""

import argparse
import os

from holgura.api import export_model, load, save
from holgura.base.errors import FileError, ModelError
from holgura.base.messages import Message
from holgura.cli import console
from holgura.cli.setting_flags import add_data_flag
from holgura.formats.model_files import foreign_format


def register(commands: console.Commands) -> None:
    parser = commands.add_parser(
        "convert",
        help="write a model in another format",
        description="Writes a model in the format that the new file's name stands for.",
    )
    parser.add_argument("file", metavar="FILE", help="a model in any format that Holgura reads")
    parser.add_argument("target", metavar="TARGET", help="a new .holgura, .mzn or .wcsp file")
    add_data_flag(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    if os.path.isfile(options.target):
        raise FileError(options.target, Message("already exists; give another name"))
    model = load(options.file, console.warner(options.file), data=options.data)
    if foreign_format(options.target) is None:
        save(model, options.target)
    else:
        try:
            export_model(model, options.target, console.warner(options.target))
        except ModelError as error:
            raise FileError(options.file, error.cause, error.where) from None
    console.write_lines(f"Wrote {options.target}")
