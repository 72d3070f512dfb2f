"""Turns FlatZinc into a model: a variable for each variable, a formula for each constraint."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import product
from pathlib import Path

from holgura.base.errors import FormulaError
from holgura.base.limits import MAX_UNPACKED_BYTES
from holgura.base.messages import Message, joined
from holgura.formats.compression import UNPACKS_TOO_LARGE
from holgura.formats.files import FilePath, Warn
from holgura.formats.minizinc.flatzinc_parser import (
    Annotation,
    Call,
    Expression,
    FlatVariable,
    FlatZincParser,
    Output,
    RealRange,
)
from holgura.formats.minizinc.predicates import Argument, Operand, Operands, formula_for
from holgura.language.ranges import Ranges
from holgura.language.syntax.tokens import quote_name
from holgura.model import Constraint, Model, Objective, Settings, Variable
from holgura.model.items import Propagation, Sense
from holgura.model.settings import Branching

# The range of a `var int` with no bounds. The product of two such still fits in 64 bits.
WIDEST_INTEGER = 2**31 - 1

_BRANCHINGS: dict[str, Branching] = {
    "input_order": "input-order",
    "first_fail": "first-fail",
    "dom_w_deg": "dom-wdeg",
    "occurrence": "most-constraints",
}
_SET_OPERATIONS = (
    *("set_union", "set_intersect", "set_diff", "set_symdiff"),
    *("array_set_element", "array_var_set_element"),
)
_STRENGTHS: dict[str, Propagation] = {
    "domain": "domain",
    "domain_propagation": "domain",
    "bounds": "bounds",
    "bounds_propagation": "bounds",
}


@dataclass(frozen=True, slots=True)
class FlatZinc:
    """The model, and what it takes to print its solutions as MiniZinc expects."""

    model: Model
    outputs: list[Output]


def read_flatzinc(text: str, path: FilePath, warn: Warn) -> Model:
    return translate(text, path, warn).model


def translate(text: str, path: FilePath, warn: Warn, *, free_search: bool = False) -> FlatZinc:
    parser = FlatZincParser(text, path)
    flat = parser.parse()
    _bound_set_results(flat.constraints)
    shown = _name_outputs(flat.outputs)
    first, branching = ([], None) if free_search else _search_order(flat.search, warn)
    constraints = list(_constraints(parser, flat.constraints))
    variables = []
    for each in dict.fromkeys([*first, *shown, *flat.variables]):
        domain, conditions = _domain(parser, each)
        variables.append(Variable(each.name, domain))
        constraints += map(Constraint, conditions)
    if unbounded := [v.name for v in flat.variables if v.kind == "int" and v.domain is None]:
        names = unbounded[0]
        if len(unbounded) > 1:
            names = Message("{names} and {count} more", names=names, count=len(unbounded) - 1)
        warn(Message("no bounds on {names}: only 32-bit values are tried", names=names))
    objectives = []
    if flat.sense != "satisfy":
        sense: Sense = "minimize" if flat.sense == "minimize" else "maximize"
        try:
            objectives.append(Objective(sense, _operand(flat.objective).text))
        except FormulaError as error:
            raise parser.fault(Message("the objective: {cause}", cause=error.cause)) from None
    model = Model(
        name=Path(path).stem,
        variables=variables,
        constraints=constraints,
        objectives=objectives,
        interest=[each.name for each in shown] if len(shown) < len(variables) else (),
        settings=Settings(
            goal="best" if objectives else "first", branching=branching or "dom-wdeg"
        ),
    )
    return FlatZinc(model, flat.outputs)


def _name_outputs(outputs: list[Output]) -> dict[FlatVariable, None]:
    """Gives the members of arrays the names that their author knows, such as `q[3]`."""
    shown: dict[FlatVariable, None] = {}
    for output in outputs:
        # An empty array may still have one huge dimension, which `product` would list.
        ranges = (output.ranges or ()) if output.items else [Ranges()]
        for subscripts, item in zip(product(*ranges), output.items, strict=True):
            if isinstance(item, FlatVariable) and item not in shown:
                item.name = output.name + f"[{','.join(map(str, subscripts))}]" * bool(subscripts)
                shown[item] = None
    return shown


def _bound_set_results(calls: list[Call]) -> None:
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


def _search_order(
    annotations: list[Annotation], warn: Warn
) -> tuple[list[FlatVariable], Branching | None]:
    """An order of variables without its order of values can be far worse than our own search."""
    variables: list[FlatVariable] = []
    branchings = set()
    for name, arguments in _searches(annotations):
        listed, *rest = arguments
        choices = [each.name for each in rest if isinstance(each, Annotation)]
        branching = _BRANCHINGS.get(choices[0]) if choices else None
        branchings.add(branching)
        ascending = choices[1:2] in (["indomain_min"], ["indomain"])
        followed = name in ("int_search", "bool_search") and branching and ascending
        if not followed or len(branchings) > 1 or not isinstance(listed, list):
            warn(
                Message(
                    "{name}({listed}) is not followed; Holgura's own search is used",
                    name=name,
                    listed=", ".join(choices),
                )
            )
            return [], None
        variables += (each for each in listed if isinstance(each, FlatVariable))
    return variables, next(iter(branchings), None)


def _searches(expression: "Expression | list[Annotation]") -> Iterator[Annotation]:
    if isinstance(expression, list):
        for each in expression:
            yield from _searches(each)
    elif isinstance(expression, Annotation) and expression.arguments:
        if expression.name == "seq_search":
            yield from _searches(expression.arguments)
        elif expression.name.endswith("_search"):
            yield expression


def _domain(parser: FlatZincParser, variable: FlatVariable) -> tuple[str, list[str]]:
    """The domain's text, and formulas for what a domain cannot say."""
    domain = variable.domain
    if variable.kind == "bool":
        return "bool", []
    if isinstance(domain, Ranges):
        if variable.kind == "set":
            return f"set of {set_text(domain)}", []
        return (set_text(domain), []) if domain else ("0..0", ["false"])
    if variable.kind == "int":
        return f"-{WIDEST_INTEGER}..{WIDEST_INTEGER}", []
    if variable.kind == "set":
        raise parser.fault(
            Message('the set "{name}" needs a finite domain', name=variable.name), variable.at
        )
    if isinstance(domain, RealRange):
        low, high = domain
        return (f"[{low}, {high}]", []) if low <= high else ("[0, 0]", ["false"])
    if isinstance(domain, list):
        ends: list[Expression] = [e for r in domain if isinstance(r, RealRange) for e in r]
        return "(-inf, inf)", [formula_for("float_dom", [_operand(variable), _argument(ends)])]
    return "(-inf, inf)", []


def _constraints(parser: FlatZincParser, calls: list[Call]) -> Iterator[Constraint]:
    length = 0
    for call in calls:
        constraint = _constraint(parser, call)
        length += len(constraint.formula)
        if length > MAX_UNPACKED_BYTES:
            raise parser.fault(
                Message(
                    "as formulas, the file {unpacks_too_large}", unpacks_too_large=UNPACKS_TOO_LARGE
                ),
                call.at,
            )
        yield constraint


def _constraint(parser: FlatZincParser, call: Call) -> Constraint:
    try:
        formula = formula_for(call.name, [_argument(each) for each in call.arguments])
    except FormulaError as error:
        raise parser.fault(joined(": ", [call.name, error.cause]), call.at) from None
    asked = [_STRENGTHS[name] for name, _ in call.annotations if name in _STRENGTHS]
    choosable = asked and call.name == "holgura_all_different"
    return Constraint(formula, propagation=asked[0] if choosable else "auto")


def _argument(expression: Expression) -> Argument:
    if isinstance(expression, list):
        return Operands(map(_operand, expression))
    return _operand(expression)


def _operand(expression: Expression) -> Operand:
    if isinstance(expression, FlatVariable):
        domain = expression.domain if expression.kind == "set" else None
        return Operand(quote_name(expression.name), domain if isinstance(domain, Ranges) else None)
    if isinstance(expression, Ranges):
        return Operand(set_text(expression), expression)
    if not isinstance(expression, int | Decimal):
        raise FormulaError(
            Message("expected a number, a truth value, a set of integers or a variable")
        )
    text = str(expression).lower()
    return Operand(f"({text})" if text.startswith("-") else text)


def set_text(values: Ranges) -> str:
    return "{" + ", ".join(str(a) if a == b else f"{a}..{b}" for a, b in values.pairs) + "}"
