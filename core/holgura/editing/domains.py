"""The ways a form asks for a set of values, and the text that each way stands for."""

import re
from decimal import Decimal
from typing import Literal, NamedTuple

from holgura.editing.cells import parse_cell
from holgura.editing.kinds.text import Operand, source, split_list, try_parse, with_ranges
from holgura.language.expansion.real_domains import split_interval
from holgura.language.lattices.reader import split_constructor
from holgura.language.syntax.tokens import quote_name

DomainKind = Literal["range", "real", "list", "truth", "set", "formula"]

_NUMBERS = re.compile(r"-?\s*[0-9.]+(\s*\.\.\s*-?[0-9]+)?")
_BOTH_ENDS = re.compile(
    r"(?:(?:from|del?|desde)\s+)?(.+?)(?:\s+(?:to|al?|hasta)\s+|\s*(?:…|\.{2,3})\s*)(.+)",
    re.IGNORECASE,
)


class DomainParts(NamedTuple):
    """A range and a real interval have two ends, and a set its possible and required elements."""

    kind: DomainKind
    first: str = ""
    second: str = ""


def read_domain(text: str) -> DomainParts:
    tree = try_parse(text)
    if text.strip() == "bool":
        return DomainParts("truth")
    if (parts_of_set := split_constructor(text)) and parts_of_set[0] == "set":
        possible, required, *_ = (*map(str.strip, parts_of_set[1]), "{}")
        if read_domain(required).kind == "list" and len(parts_of_set[1]) <= 2:
            return DomainParts("set", _elements(possible), read_domain(required).first)
    ends = split_interval(text)
    if ends and text.strip()[0] + text.strip()[-1] == "[]":
        return DomainParts("real", ends[0].strip(), ends[1].strip())
    if tree is not None and (tree.kind, tree.value) == ("binary", ".."):
        low, high = (source(text, child) for child in tree.children)
        return DomainParts("range", low, high)
    if tree is not None and tree.kind == "set":
        parts = DomainParts("list", ", ".join(source(text, child) for child in tree.children))
        # A list that holds sums or calls would be taken for names on the way back.
        if write_domain(parts) == f"{{{parts.first}}}":
            return parts
    return DomainParts("formula", text)


def write_domain(parts: DomainParts) -> str:
    if parts.kind == "range":
        return f"{Operand(parts.first).term}..{Operand(parts.second).term}"
    if parts.kind == "real":
        return f"[{_end(parts.first) or '-inf'}, {_end(parts.second) or 'inf'}]"
    if parts.kind == "set":
        required = write_domain(DomainParts("list", parts.second))
        return f"set of {_possible(parts.first)}" + f" with {required}" * bool(parts.second.strip())
    if parts.kind == "list":
        return "{" + ", ".join(_member(with_ranges(each)) for each in split_list(parts.first)) + "}"
    return "bool" if parts.kind == "truth" else with_ranges(parts.first)


def both_ends(text: str) -> tuple[str, str] | None:
    """The ends of a whole range, such as "1 to n", that was typed in the field for one end."""
    found = _BOTH_ENDS.fullmatch(text.strip())
    if found and all(try_parse(_end(end)) is not None for end in found.groups()):
        # "2 * a + 1" is one formula, though it holds the Spanish for "to".
        tree = try_parse(text)
        if tree is None or (tree.kind, tree.value) == ("binary", ".."):
            return found[1], found[2]
    return None


def _elements(text: str) -> str:
    parts = read_domain(text)
    return parts.first if parts.kind == "list" and len(split_list(parts.first)) > 1 else text


def _possible(text: str) -> str:
    """Several items are a list; one is a range, or the name of a set."""
    return (
        with_ranges(text) if len(split_list(text)) == 1 else write_domain(DomainParts("list", text))
    )


def _end(text: str) -> str:
    """A decimal comma would read as the comma between the ends."""
    text = text.strip()
    return text.replace(",", ".") if isinstance(parse_cell(text), Decimal) else text


def _member(text: str) -> str:
    """`dark red` is one name, so the user need not know about quotes."""
    tree = try_parse(text)
    plain = tree is not None and (tree.kind == "name" or tree.value == "..")
    return text if plain or _NUMBERS.fullmatch(text) else quote_name(text)
