"""Reads the annotations of a solve item."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from holgura.formats.minizinc.flat_items import FlatVariable
from holgura.formats.minizinc.flat_model import Annotation, Expression
from holgura.language.search_order import SearchOrder, SearchPhase

_ON_WHOLE_NUMBERS = ("int_search", "bool_search")


class _Search(NamedTuple):
    name: str
    variables: list[FlatVariable]
    choices: list[str]


def search_order(
    annotations: list[Annotation], places: Sequence[int | None], *, binding: bool
) -> SearchOrder | None:
    """`places` has the problem's index for each of the model's variables that is a plain one."""
    phases = []
    for name, listed, choices in _searches(annotations):
        if name in _ON_WHOLE_NUMBERS and len(choices) >= 2:
            own = [at for each in listed if (at := places[each.index]) is not None]
            phases.append(SearchPhase(tuple(dict.fromkeys(own)), choices[0], choices[1]))
    start = {}
    for name, arguments in _leaves(annotations):
        match name, arguments:
            case "warm_start", [list(targets), list(values)]:
                for target, value in zip(targets, values, strict=False):
                    at = places[target.index] if isinstance(target, FlatVariable) else None
                    if at is not None and isinstance(value, int):
                        start[at] = int(value)
    return SearchOrder(tuple(phases), binding, start) if phases or start else None


def _searches(annotations: list[Annotation]) -> Iterator[_Search]:
    for name, (listed, *rest) in _leaves(annotations):
        if name.endswith("_search"):
            items = listed if isinstance(listed, list) else [listed]
            yield _Search(
                name,
                [each for each in items if isinstance(each, FlatVariable)],
                [each.name for each in rest if isinstance(each, Annotation)],
            )


def _leaves(expression: "Expression | list[Annotation]") -> Iterator[Annotation]:
    if isinstance(expression, list):
        for each in expression:
            yield from _leaves(each)
    elif isinstance(expression, Annotation) and expression.arguments:
        if expression.name in ("seq_search", "warm_start_array"):
            yield from _leaves(expression.arguments)
        else:
            yield expression
