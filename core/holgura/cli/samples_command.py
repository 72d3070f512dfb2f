"""`holgura samples`."""

import argparse
import os
from pathlib import Path

from holgura.api import save
from holgura.base.errors import FileError
from holgura.base.messages import Message
from holgura.cli import console
from holgura.cli.text_tables import aligned


def register(commands: console.Commands) -> None:
    parser = commands.add_parser(
        "samples",
        help="list the sample models, or copy one",
        description="Lists the sample models, or writes a copy of one.",
    )
    parser.add_argument("key", nargs="?", metavar="SAMPLE", help="the sample to copy")
    parser.add_argument(
        "target", nargs="?", default=".", metavar="TARGET", help="a new file, or a folder"
    )
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    from holgura.samples import find_sample, list_samples

    if options.key is None:
        rows = [(sample.key, sample.summary) for sample in list_samples()]
        console.write_lines(*aligned(rows, str.ljust))
        return
    sample = find_sample(options.key)
    target = Path(options.target)
    if os.path.isdir(target):
        target /= sample.path.name
    if os.path.exists(target):
        raise FileError(target, Message("already exists; give another name"))
    save(sample.load(), target)
    console.write_lines(f"Wrote {target}")
