"""Collects the templates of the core's messages from its source, which marks none of them.

Any literal that reads as prose is taken. An f-string's places become `%1`, `%2` and so on, or `%L1`
for a number with grouped thousands.
"""

import ast
import re
from collections.abc import Iterator
from dataclasses import fields
from itertools import count, product
from pathlib import Path

import holgura
from holgura.importing.plans import NEEDED_ROLES
from holgura.model import SEMIRINGS, Settings

# Their prose never reaches the window, or is not prose.
_SKIPPED = (
    "cli/",
    "editing/domains.py",
    "editing/kinds/",
    "editing/references.py",
    "base/errors.py",
    "explain/repairs.py",
    "language/expansion/functions.py",
    "samples.py",
    "textbook/agents.py",
    "textbook/catalogue.py",
)
# Most of their literals are formulas, MiniZinc or XML, so more is asked of a message.
_WRITERS = (
    "formats/minibex/values.py",
    "formats/export/xlsx_writer.py",
    "formats/minizinc/export.py",
    "formats/minizinc/predicates.py",
    "formats/minizinc/term_text.py",
    "formats/minizinc/violation_text.py",
)
# A single word is part of a message if it is given one of these names.
_WORD_HOLDERS = {"what", "things", "wanted", "field"}
# The system, the JSON reader and msgspec write these, and the core passes them on.
_PASSED_ON = (
    "Disk quota exceeded",
    "Expecting ',' delimiter",
    "Expecting ':' delimiter",
    "Expecting property name enclosed in double quotes",
    "Expecting value",
    "Extra data",
    "File name too long",
    "Input/output error",
    "Is a directory",
    "No space left on device",
    "No such file or directory",
    "Not a directory",
    "Operation not permitted",
    "Permission denied",
    "Read-only file system",
)
# The core puts these together from pieces that are not prose by themselves.
_ASSEMBLED = (
    '"%1": %2',
    '"%1" is not a value',
    '"%1" is not declared',
    "%L1 %2",
    "%1, %2",
    'expected "%1" or "%2" but found "%3"',
    "expected %1 but found %2 at item %3",
    "for %1",
    "no bounds on %1 and %2 more: only 32-bit values are tried",
    *(f"the {end} end" for end in ("low", "high")),
    *(f"the {side} side" for side in ("left", "right")),
)
# What a `Place` calls items, and the fields that are not named where they are checked.
_PLACE_WORDS = (
    *("data item", "domain", "definition", "variable", "constraint", "objective"),
    *("settings", "constraints", "cut", "precision", "version"),
    *(setting.name for setting in fields(Settings) if setting.name != "extra"),
)

_PROSE = re.compile(r"[A-Za-z]{2} | [a-z]{2}")
_SENTENCE = re.compile(r"^(an?|this|expected|objective %1:) |([A-Za-z]+,? ){3}[a-z]|cannot|outside")
_CODE = re.compile(r"\w ?\||\\[d(]|\{\d?\}|;$|^[(<]|^\w+\(.*\)$|^(var|array|function)\b.*:")
_PLACE, _NUMBER = "\0", "\0L"


def core_templates() -> set[str]:
    root = Path(holgura.__file__).parent
    paths = {path.relative_to(root).as_posix(): path for path in root.rglob("*.py")}
    trees = {
        name: ast.parse(path.read_text("utf-8"))
        for name, path in paths.items()
        if not name.startswith(_SKIPPED)
    }
    nodes = [node for tree in trees.values() for node in ast.walk(tree)]
    roles = (role for groups in NEEDED_ROLES.values() for group in groups for role in group)
    templates = {*_PASSED_ON, *_ASSEMBLED, *_PLACE_WORDS, *SEMIRINGS, *roles, *_single_words(nodes)}
    for name, tree in trees.items():
        wanted = _SENTENCE if name in _WRITERS else _PROSE
        texts = map(_numbered, _literals(tree))
        templates.update(text for text in texts if wanted.search(text) and not _CODE.search(text))
    return templates


def _literals(node: ast.AST) -> Iterator[str]:
    match node:
        case ast.Expr(value=ast.Constant()) | ast.Assert():
            return
        case ast.Constant(value=str()) | ast.JoinedStr():
            yield from _wordings(node)
            return
        case ast.Attribute(value=ast.Constant(value=str(joint)), attr="join"):
            yield _PLACE + joint + _PLACE
            return
    for child in ast.iter_child_nodes(node):
        yield from _literals(child)


def _wordings(node: ast.expr) -> list[str]:
    """A choice between literals gives a whole template for each, since word order varies."""
    match node:
        case ast.Constant(value=str(text)):
            return [text]
        case ast.JoinedStr(values=parts):
            return ["".join(each) for each in product(*map(_wordings, parts))]
        case ast.FormattedValue(format_spec=ast.JoinedStr(values=[ast.Constant(value=",")])):
            return [_NUMBER]
        case ast.Call(func=ast.Name(id="count_text")):
            return [_NUMBER]
        case ast.FormattedValue(value=value):
            return _wordings(value)
        case ast.IfExp(body=one, orelse=other) | ast.BoolOp(values=[one, other]):
            return list(dict.fromkeys([*_wordings(one), *_wordings(other)]))
    return [_PLACE]


def _numbered(wording: str) -> str:
    numbers = count(1)
    return re.sub(f"{_NUMBER}|{_PLACE}", lambda mark: f"%{mark[0][1:]}{next(numbers)}", wording)


def _single_words(nodes: list[ast.AST]) -> Iterator[str]:
    positions = {
        node.name: at
        for node in nodes
        if isinstance(node, ast.FunctionDef)
        for at, name in enumerate(each.arg for each in node.args.args if each.arg != "self")
        if name in _WORD_HOLDERS
    }
    for node in nodes:
        match node:
            case ast.Call(func=ast.Name(id=name) | ast.Attribute(attr=name)) if name in positions:
                values = node.args[positions[name] :][:1]
            case ast.Assign(targets=[ast.Name(id=name)]) if name in _WORD_HOLDERS:
                values = [node.value]
            case _:
                continue
        yield from (word for value in values for word in _wordings(value) if word.isalpha())
