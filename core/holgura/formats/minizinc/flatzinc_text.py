"""Writes FlatZinc's variables and constraints as a model's items."""

from decimal import Decimal

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.formats.minizinc.flat_items import Call, FlatVariable
from holgura.formats.minizinc.flat_model import Expression, RealRange
from holgura.formats.minizinc.predicates import Argument, Operand, Operands, formula_for, value_for
from holgura.language.ranges import Ranges
from holgura.language.syntax.tokens import quote_name
from holgura.model import Constraint, Variable


def variable_item(variable: FlatVariable) -> Variable:
    match variable.kind, variable.domain:
        case "bool", _:
            text = "bool"
        case kind, Ranges() as values:
            text = f"set of {set_text(values)}" if kind == "set" else set_text(values)
        case "name", list(names):
            text = "{" + ", ".join(operand(each).text for each in names) + "}"
        case _, RealRange(low, high):
            text = f"[{low}, {high}]"
        case _:
            text = "(-inf, inf)"
    return Variable(variable.name, text)


def constraint_item(call: Call) -> Constraint:
    """Raises `FormulaError`."""
    formula = formula_for(call.name, [_argument(each) for each in call.arguments])
    return Constraint(formula, propagation=call.propagation)


def _argument(expression: Expression) -> Argument:
    if isinstance(expression, list):
        return Operands(map(operand, expression))
    return operand(expression)


def operand(expression: Expression) -> Operand:
    if isinstance(expression, FlatVariable) and (value := expression.definition):
        arguments = [_argument(each) for each in value.arguments]
        return Operand(f"({value_for(value.name, arguments)})")
    if isinstance(expression, FlatVariable):
        domain = expression.domain
        members = domain if expression.kind == "set" and isinstance(domain, Ranges) else None
        ends = domain if isinstance(domain, RealRange) else None
        return Operand(quote_name(expression.name), members, ends)
    if isinstance(expression, str):
        return Operand(quote_name(expression))
    if isinstance(expression, Ranges):
        return Operand(set_text(expression), expression)
    if not isinstance(expression, int | Decimal):
        raise FormulaError(
            Message("expected a number, a truth value, a set of integers or a variable")
        )
    text, number = str(expression).lower(), Decimal(expression)
    return Operand(f"({text})" if text.startswith("-") else text, ends=(number, number))


def set_text(values: Ranges) -> str:
    return "{" + ", ".join(str(a) if a == b else f"{a}..{b}" for a, b in values.pairs) + "}"
