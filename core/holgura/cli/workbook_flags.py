"""The flags that answer what a workbook leaves open, which several commands share."""

import argparse
from collections.abc import Callable

from holgura.base.errors import HolguraError
from holgura.base.messages import Message

SEPARATORS = {"comma": ",", "semicolon": ";", "tab": "\t", "bar": "|"}


def add_answer_flags(parser: argparse.ArgumentParser) -> Callable[..., argparse.Action]:
    add = parser.add_argument_group("how the file is written (detected if left out)").add_argument
    add("--separator", choices=tuple(SEPARATORS), help="what stands between cells")
    add("--decimal", choices=("point", "comma"), help="the decimal mark")
    add("--dates", choices=("day-first", "month-first"), help="how to read 3/4/2027")
    add("--encoding", metavar="NAME", help="the code page of a text file, such as cp1251")
    add(
        "--answer",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="answers any question that the file raised; for example year=2027",
    )
    return add


def answers(options: argparse.Namespace) -> dict[str, str]:
    given = {key: getattr(options, key) for key in ("decimal", "dates", "encoding")}
    given["separator"] = SEPARATORS.get(options.separator)
    return {key: value for key, value in given.items() if value} | pairs(options.answer, "--answer")


def pairs(texts: list[str], flag: str) -> dict[str, str]:
    for text in texts:
        if "=" not in text:
            raise HolguraError(Message('expected NAME=VALUE but found "{text}"', text=text), flag)
    return dict(text.rpartition("=")[::2] for text in texts)
