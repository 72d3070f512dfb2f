"""Reads the annotations of a solve item."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from holgura.base.messages import Message
from holgura.formats.files import Warn
from holgura.formats.minizinc.flat_items import FlatVariable
from holgura.formats.minizinc.flat_model import Annotation, Expression
from holgura.language.search_order import SearchOrder, SearchPhase
from holgura.model.settings import Branching

_BRANCHINGS: dict[str, Branching] = {
    "input_order": "input-order",
    "first_fail": "first-fail",
    "dom_w_deg": "dom-wdeg",
    "occurrence": "most-constraints",
}
_ON_WHOLE_NUMBERS = ("int_search", "bool_search")


class _Search(NamedTuple):
    name: str
    variables: list[FlatVariable]
    choices: list[str]


def followed_order(
    annotations: list[Annotation], warn: Warn
) -> tuple[list[FlatVariable], Branching | None]:
    """The order of declaration and the branching that together do as the annotations ask.

    An order of variables without its order of values can be far worse than our own search.
    """
    variables: list[FlatVariable] = []
    branchings = set()
    for name, listed, choices in _searches(annotations):
        branching = _BRANCHINGS.get(choices[0]) if choices else None
        branchings.add(branching)
        ascending = choices[1:2] in (["indomain_min"], ["indomain"])
        if not (name in _ON_WHOLE_NUMBERS and branching and ascending) or len(branchings) > 1:
            cause = Message(
                "{name}({listed}) is not followed; Holgura's own search is used",
                name=name,
                listed=", ".join(choices),
            )
            warn(cause)
            return [], None
        variables += listed
    return variables, next(iter(branchings), None)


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
            case "warm_start", [list(listed), list(values)]:
                for each, value in zip(listed, values, strict=False):
                    at = places[each.index] if isinstance(each, FlatVariable) else None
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
