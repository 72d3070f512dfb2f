"""Programs rely on these names, flags and JSON keys, so each is pinned and is in the manual.

A line of `public_surface.txt` may be added, and a signature may gain optional parameters at its
end or among its keywords. Any other change to that file breaks somebody's program.
"""

import argparse
import contextlib
import dataclasses
import inspect
import io
import json
import re
from enum import Enum
from importlib import import_module
from pathlib import Path

import pytest

from holgura.cli import flatzinc_solver, main
from holgura_desktop import application

PINNED = Path(__file__).with_name("public_surface.txt")
DOCS = Path(__file__).parents[2] / "docs"
MODULES = [
    f"holgura{part}" for part in ("", ".explain", ".importing", ".plan", ".temporal", ".textbook")
]
# Their keys are the names of the model's variables.
BY_VARIABLE = {"values", "others", "domains"}
# Between them, these print every key.
JSON_COMMANDS = [
    "check ward-roster.holgura",
    "solve ward-roster.holgura --replan",
    "solve sum-and-order.holgura --goal best --method abstraction",
    "solve sum-and-order.holgura --time-limit 0",
    "solve designed.holgura",
    "batch sum-and-order.holgura",
    "explain sum-and-order.holgura --curve --domains --near before.json",
    "explain exam-timetable.holgura --cut 0.95",
    "explain cramped.holgura",
    "gaps two-commuters.holgura",
    "relations two-commuters.holgura",
    "relations --table point",
]
DESIGNED = {
    "format": "holgura",
    "version": 1,
    "semiring": "classical",
    "interest": ["n"],
    "variables": [{"name": "n", "domain": "1..2"}, {"name": "x", "domain": "[0, 2]"}],
    "constraints": [{"formula": "x >= n"}],
    "objectives": [{"minimize": "x"}],
}


def parameters(function):
    """Without annotations, and with only the defaults that are plain values."""
    texts = []
    for each in inspect.signature(function).parameters.values():
        if each.kind is each.KEYWORD_ONLY and "*" not in texts:
            texts.append("*")
        plain = isinstance(each.default, int | float | str | None) or each.default == ()
        default = "" if each.default is each.empty else f"={each.default!r}" if plain else "=..."
        texts += [each.name + default] * (each.name != "self")
    return f"({', '.join(texts)})"


def class_lines(kind):
    if issubclass(kind, Enum):
        yield from (f".{name}" for name in kind.__members__)
        return
    bases = [each.__name__ for each in kind.__bases__ if issubclass(each, Exception)]
    yield f" is a {bases[0]}" if bases else parameters(kind)
    fields = dataclasses.fields(kind) if dataclasses.is_dataclass(kind) else ()
    given = {field.name for field in fields} | set(getattr(kind, "_fields", ()))
    for name, member in vars(kind).items():
        if not name.startswith("_") and name not in given:
            called = inspect.isroutine(member)
            yield f".{name}{parameters(getattr(kind, name)) if called else ''}"


def python_lines():
    for module in map(import_module, MODULES):
        for name in module.__all__:
            thing = getattr(module, name)
            if inspect.isclass(thing):
                tails = class_lines(thing)
            else:
                tails = [parameters(thing) if callable(thing) else ""]
            yield from (f"{module.__name__}.{name}{tail}" for tail in tails)


def flag_lines(parser):
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for command in action.choices.values():
                yield from flag_lines(command)
        elif not isinstance(action, argparse._HelpAction):
            choices = f" {'|'.join(action.choices)}" if action.choices else ""
            for flag in action.option_strings or [(action.metavar or action.dest).upper()]:
                yield f"$ {parser.prog} {flag}{choices}"


def printed(command):
    with contextlib.redirect_stdout(io.StringIO()) as output:
        assert main.main(command.split()) == 0
    return output.getvalue()


def key_paths(value, path):
    if isinstance(value, list):
        for item in value:
            yield from key_paths(item, f"{path}[]")
    elif isinstance(value, dict):
        for key, inner in value.items():
            yield f"{path}.{key}"
            yield from () if key in BY_VARIABLE else key_paths(inner, f"{path}.{key}")


def json_lines():
    for sample in ("sum-and-order", "exam-timetable", "two-commuters"):
        printed(f"samples {sample}")
    printed("samples ward-roster")
    printed("solve ward-roster.holgura --keep --goal first")
    printed("plan ward-roster.holgura --set duty[ada,1]=night --set duty[ada,2]=early")
    Path("designed.holgura").write_text(json.dumps(DESIGNED))
    cramped = DESIGNED | {"constraints": [{"formula": "n > 2"}]}
    Path("cramped.holgura").write_text(json.dumps(cramped))
    Path("before.json").write_text(printed("solve sum-and-order.holgura --json"))
    for command in JSON_COMMANDS:
        yield from key_paths(json.loads(printed(f"{command} --json")), f"json {command.split()[0]}")


def without_last_options(line):
    """A call stays valid when optional arguments are added at the end of the signature."""
    while True:
        yield line
        line, cut = re.subn(r"(, \*)?, \w+=[^=]*\)$", ")", line)
        if not cut:
            return


def gained_keywords(old, new):
    """It also stays valid when optional keywords are added in any place."""
    (old_start, _, before), (new_start, _, after) = old.partition("*, "), new.partition("*, ")
    before, after = set(before[:-1].split(", ")), set(after[:-1].split(", "))
    return old_start == new_start and before <= after and all("=" in e for e in after - before)


def test_the_public_surface_is_the_pinned_one(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    parsers = (
        main.argument_parser(""),
        flatzinc_solver.argument_parser(),
        application.argument_parser(),
    )
    flags = [line for parser in parsers for line in flag_lines(parser)]
    present = {*python_lines(), *flags, *json_lines()}
    pinned = set(PINNED.read_text("utf-8").splitlines())
    kept = {shorter for line in present for shorter in without_last_options(line)}
    kept |= {old for old in pinned - kept for new in present if gained_keywords(old, new)}
    assert sorted(pinned - kept) == [], "programs may rely on these"
    assert sorted(present - pinned) == [], f"add these to {PINNED.name}"


@pytest.mark.parametrize(
    ("start", "named"),
    [
        ("holgura", r"holgura(?:\.[a-z]+(?=\.))?\.(\w+)"),
        ("$", r".* (-[\w-]+)"),
        ("json", r".*\.(\w+)"),
    ],
    ids=["names", "flags", "keys"],
)
def test_the_manual_names_the_public_surface(start, named):
    manual = "".join(page.read_text("utf-8") for page in DOCS.rglob("*.md"))
    code = " ".join(re.findall(r"```.*?```|`[^`\n]+`", manual, re.DOTALL))
    lines = [line for line in PINNED.read_text("utf-8").splitlines() if line.startswith(start)]
    names = {found[1] for line in lines if (found := re.match(named, line))}
    assert len(names) > 20
    assert sorted(names - set(re.findall(r"-*\w[\w-]*", code))) == []
