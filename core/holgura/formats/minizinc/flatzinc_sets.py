"""Gives bounds to the set variables that FlatZinc leaves without."""

from collections import defaultdict

from holgura.formats.minizinc.flat_items import Call, FlatVariable
from holgura.formats.minizinc.flat_model import Expression
from holgura.language.ranges import Ranges

_SET_OPERATIONS = (
    *("set_union", "set_intersect", "set_diff", "set_symdiff"),
    *("array_set_element", "array_var_set_element"),
)


def bound_set_results(calls: list[Call]) -> None:
    """MiniZinc may leave the result of a set operation unbounded. Its operands bound it."""
    waiting: dict[FlatVariable, list[_SetOperation]] = defaultdict(list)
    operations = [
        _SetOperation(call.arguments)
        for call in reversed(calls)
        if call.name in _SET_OPERATIONS and call.arguments
    ]
    while operations:
        operation = operations.pop()
        result = operation.result
        if not isinstance(result, FlatVariable) or result.domain is not None:
            continue
        if unbounded := operation.unbounded_operand():
            waiting[unbounded].append(operation)
        elif (members := operation.members()) is not None:
            result.domain = members
            operations += waiting.pop(result, ())


class _SetOperation:
    def __init__(self, arguments: list[Expression]) -> None:
        *operands, self.result = arguments
        self._sets = operands[-1] if operands and isinstance(operands[-1], list) else operands
        self._unchecked = list(self._sets)

    def unbounded_operand(self) -> FlatVariable | None:
        while self._unchecked:
            if isinstance(last := self._unchecked[-1], FlatVariable) and last.domain is None:
                return last
            self._unchecked.pop()
        return None

    def members(self) -> Ranges | None:
        """None unless every operand is a set."""
        members = [x.domain if isinstance(x, FlatVariable) else x for x in self._sets]
        known = {each for each in members if isinstance(each, Ranges)}
        if not all(isinstance(each, Ranges) for each in members):
            return None
        return Ranges(pair for each in known for pair in each.pairs)
