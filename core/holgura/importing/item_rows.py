"""Sheets with one variable or one constraint a row."""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.importing.records import Entry, Records
from holgura.importing.sheets import SheetCell, folded
from holgura.language.syntax.parser import parse
from holgura.language.syntax.tokens import quote_name
from holgura.model import Constraint, Variable
from holgura.model.items import Measure

_DASHED_RANGE = re.compile(r"(-?\d+) ?(?:-|\N{EN DASH}|to) ?(-?\d+)")
_HAS_SYNTAX = re.compile(r"[{\[(]|\.\.")
_TRUTH_DOMAINS = ("bool", "boolean", "true/false")
_HARD_WORDS = ("", "-", "hard", "dura")
_MEASURES: dict[str, Measure] = {"": "distance", "distance": "distance", "flat": "flat"}
# A spreadsheet turns typed apostrophes and three dots into their typographic forms.
_PLAIN_PUNCTUATION = str.maketrans({"\u2018": "'", "\u2019": "'", "\u2026": ".."})

_Cells = Mapping[str, SheetCell]


def read_variables(records: Records) -> Iterator[Entry]:
    names = [records.by_role(row)["name"] for row in records.rows]
    records.check_distinct(names, [records.text(cell, Message("the name")) for cell in names])
    for row in records.rows:
        cells = records.by_role(row)
        index = _split(_formula(cells.get("index")))
        variable = Variable(cells["name"].text, _domain(records, cells), index=index)
        blamed = {"domain": cells.get("domain") or cells["low"], **cells}
        yield Entry(variable, cells["name"], blamed)


def read_constraints(records: Records) -> Iterator[Entry]:
    for row in records.rows:
        cells = records.by_role(row)
        enabled = cells.get("enabled")
        constraint = Constraint(
            _constraint_formula(records, cells),
            name=cells["name"].text if "name" in cells else "",
            penalty=_penalty(records, cells.get("penalty")),
            measure=_measure(records, cells.get("measure")),
            repeat=_formula(cells.get("repeat")),
            enabled=records.truth(enabled) if enabled and enabled.text else True,
        )
        yield Entry(constraint, cells.get("formula") or cells["left"], cells)


def _formula(cell: SheetCell | None) -> str:
    return cell.text.translate(_PLAIN_PUNCTUATION) if cell else ""


def _domain(records: Records, cells: _Cells) -> str:
    """Takes `1-9` and `red, green` as well as a formula's `1..9` and `{red, green}`."""
    text = _formula(cells.get("domain"))
    if not text and "low" in cells and "high" in cells:
        low, high = (
            _operand(records, cells["low"], Message("the low end")),
            _operand(records, cells["high"], Message("the high end")),
        )
        return f"{low}..{high}"
    records.text(cells["domain"], Message("the domain"))
    records.check_no_made_date(cells["domain"])
    if folded(text) in _TRUTH_DOMAINS:
        return "bool"
    if ends := _DASHED_RANGE.fullmatch(text):
        return f"{ends[1]}..{ends[2]}"
    parts = _split(text)
    if len(parts) == 1 and (_HAS_SYNTAX.search(text) or text in records.data_names):
        return text
    return "{" + ", ".join(map(_member, parts)) + "}"


def _member(text: str) -> str:
    """A whole number or a range stays as it is, and anything else is a name."""
    if re.fullmatch(r"-?\d+(\.\d+)?|.*\.\..*|'.*'", text):
        return text
    if ends := _DASHED_RANGE.fullmatch(text):
        return f"{ends[1]}..{ends[2]}"
    return text.lower() if text.lower() in ("true", "false") else quote_name(text)


def _split(text: str) -> list[str]:
    """Splits at the commas and semicolons that are outside brackets."""
    parts, start, depth = [], 0, 0
    for at, character in enumerate(text):
        depth += (character in "([{") - (character in ")]}")
        if character in ",;" and depth == 0:
            parts.append(text[start:at])
            start = at + 1
    parts.append(text[start:])
    return [part.strip() for part in parts if part.strip()]


def _operand(records: Records, cell: SheetCell, what: str) -> str:
    records.text(cell, what)
    number = records.number(cell)
    return _formula(cell) if number is None else str(number)


def _constraint_formula(records: Records, cells: _Cells) -> str:
    if _formula(cells.get("formula")) or not {"left", "relation", "right"} <= cells.keys():
        records.text(cells["formula"], Message("the formula"))
        return _formula(cells["formula"])
    left = _side(records, cells["left"], Message("the left side"))
    right = _side(records, cells["right"], Message("the right side"))
    relation = records.text(cells["relation"], Message("the relation"))
    return f"{left} {'!=' if relation == '<>' else relation} {right}"


def _side(records: Records, cell: SheetCell, what: str) -> str:
    """One side of a relation, spelled so that it stays one side."""
    if cell.text in records.variable_names:
        return quote_name(cell.text)
    text = _operand(records, cell, what)
    try:
        tree = parse(text)
    except FormulaError as error:
        raise records.error(cell, error.cause) from None
    logical = tree.kind in ("compare", "and", "or", "not", "if")
    implies = tree.kind == "binary" and tree.value in ("->", "<->", "xor")
    return f"({text})" if logical or implies else text


def _penalty(records: Records, cell: SheetCell | None) -> Decimal | str | None:
    if cell is None or folded(cell.text) in _HARD_WORDS:
        return None
    number = records.number(cell)
    return _formula(cell) if number is None else Decimal(number)


def _measure(records: Records, cell: SheetCell | None) -> Measure:
    if cell is not None and folded(cell.text) not in _MEASURES:
        raise records.error(
            cell, Message('expected distance or flat but found "{text}"', text=cell.text)
        )
    return _MEASURES[folded(cell.text) if cell else ""]
