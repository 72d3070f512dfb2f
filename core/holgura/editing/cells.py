"""Turns the values in tables and data into the text of a grid's cells, and back."""

import re
from decimal import Decimal

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.model.decimals import parse_decimal
from holgura.model.items import Cell

_WHOLE = re.compile(r"[+-]?[0-9]{1,30}")
_NUMBER = re.compile(r"[+-]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][+-]?[0-9]+)?")
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")


def parse_number(text: str) -> Decimal:
    """Takes a decimal comma, except where it could as well separate thousands."""
    if _GROUPED.fullmatch(text := text.strip()):
        whole, point = text.replace(",", ""), text.replace(",", ".")
        raise FormulaError(
            Message(
                "{text} could be {whole} or {point}; write one of those",
                text=text,
                whole=whole,
                point=point,
            )
        )
    return parse_decimal(text)


def parse_cell(text: str) -> Cell:
    """Anything that is no number and no truth value is a name; quotes force one."""
    text = text.strip()
    signed = text.replace("\N{MINUS SIGN}", "-")
    if _WHOLE.fullmatch(signed):
        return int(signed)
    if _NUMBER.fullmatch(signed):
        try:
            return parse_number(signed)
        except FormulaError:
            return text
    if text.lower() in ("true", "false"):
        return text.lower() == "true"
    return text[1:-1] if len(text) > 2 and text[0] == text[-1] == "'" else text


def cell_text(cell: Cell) -> str:
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, str):
        return cell if parse_cell(cell) == cell else f"'{cell}'"
    return format(cell, "f") if isinstance(cell, Decimal) else str(cell)


def parse_penalty(text: str) -> Decimal | str:
    """A number if the text is one, and otherwise a formula over the data."""
    cell = parse_cell(text)
    return text.strip() if isinstance(cell, str | bool) else Decimal(cell)
