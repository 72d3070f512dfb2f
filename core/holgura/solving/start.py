"""The assignment that a run starts from. It is advice: it may be partial, or break any rule."""

from collections.abc import Mapping, Sequence

from holgura.base.errors import ModelError
from holgura.base.messages import Message
from holgura.language.problem import Problem
from holgura.model import Value
from holgura.model.intervals import Interval

# Values by the names that solutions show, or a code for each of the problem's variables.
Start = Mapping[str, Value | Interval] | Sequence[int | None]


def start_codes(problem: Problem, start: Start, warnings: list[ModelError]) -> list[int | None]:
    """None stands for a variable without a usable value.

    A start often comes from before an edit, so what no longer fits is left out with a warning.
    """
    variables = problem.variables
    if not isinstance(start, Mapping):
        if len(start) != len(variables):
            raise ModelError(
                Message(
                    "the start has {count} codes for {other_count} variables",
                    count=len(start),
                    other_count=len(variables),
                )
            )
        return [
            code if code is not None and code in variable.domain.codes else None
            for code, variable in zip(start, variables, strict=True)
        ]
    heads = {variables[head].shown_name.replace(" ", ""): head for head in problem.heads()}
    codes: list[int | None] = [None] * len(variables)
    unknown, unfit = [], []
    for name, value in start.items():
        head = heads.get(str(name).replace(" ", ""))
        if head is None:
            unknown.append(name)
        elif value is None or variables[head].is_real:
            continue
        elif (own := _codes_of(problem, head, value)) is None:
            unfit.append(name)
        else:
            codes[head : head + len(own)] = own
    if unknown:
        cause = Message(
            'the start names "{unknown}", which is no variable ({count} left out)',
            unknown=unknown[0],
            count=len(unknown),
        )
        warnings.append(ModelError(cause))
    if unfit:
        cause = Message(
            'the start gives "{unfit}" a value outside its domain ({count} left out)',
            unfit=unfit[0],
            count=len(unfit),
        )
        warnings.append(ModelError(cause))
    return codes


def _codes_of(problem: Problem, head: int, value: Value | Interval) -> list[int] | None:
    try:
        codes = problem.leaf_codes(head, value)
    except (TypeError, ValueError, OverflowError):
        return None
    # Encoding would round 2.5 down to a value that nobody gave.
    is_number = not problem.variables[head].whole and not isinstance(value, str)
    return None if is_number and codes != [value] else codes
