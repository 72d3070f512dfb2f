"""What if: the best solution that keeps some values pinned and changes the fewest others."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from holgura.base.errors import ModelError
from holgura.base.messages import Message
from holgura.explain.budget import Budget
from holgura.language.collections import ValueSet
from holgura.language.expansion.real_domains import RealDomain
from holgura.language.problem import Problem, ProblemObjective
from holgura.language.ranges import Ranges
from holgura.language.syntax.spelling import value_text
from holgura.language.terms import Kind, Term
from holgura.model import Settings, Value
from holgura.model.intervals import Interval
from holgura.solving.reports import Status
from holgura.solving.solutions import Solution


@dataclass(frozen=True, slots=True)
class Nearest:
    """`changed` names the variables whose values differ from the previous ones."""

    status: Status
    solution: Solution | None = None
    changed: tuple[str, ...] = ()


def pinned(problem: Problem, pins: Mapping[str, Value | Interval]) -> Problem:
    """Raises `ModelError` for an unknown variable, or a value outside its domain."""
    variables = list(problem.variables)
    index = {variables[head].shown_name: head for head in problem.heads()}
    for name, value in pins.items():
        if name not in index:
            raise ModelError(Message('there is no variable "{name}" to pin', name=name))
        if (codes := problem.leaf_codes(index[name], value)) is None:
            raise ModelError(
                Message(
                    '"{name}" cannot take the value {value}', name=name, value=value_text(value)
                )
            )
        for at, code in zip(problem.leaves(index[name]), codes, strict=True):
            only = ValueSet(variables[at].domain.kind, Ranges.of([code]), [code])
            if only.kind is Kind.REAL:
                low, high = (problem.factory.number(Fraction(x)) for x in Interval.from_code(code))
                only = RealDomain((low, high), (False, False))
            variables[at] = replace(variables[at], domain=only)
    return replace(problem, variables=variables)


def takes_pin(problem: Problem, head: int) -> bool:
    return all(problem.variables[at].domain.kind is not Kind.REAL for at in problem.leaves(head))


def differs(problem: Problem, head: int, codes: list[int]) -> Term:
    """Whether a variable differs from the value with these codes."""
    factory, terms = problem.factory, map(problem.variable_term, problem.leaves(head))
    pairs = zip(terms, codes, strict=True)
    return factory.any_of([factory.compare("!=", x, factory.constant(c, x.kind)) for x, c in pairs])


def read_value(problem: Problem, variable: int, text: str) -> Value:
    """What a user's text means for this variable. Raises `ModelError` if it is no value of it."""
    text, kind = text.strip(), problem.variables[variable].domain.kind
    name, whole = problem.variables[variable].shown_name, problem.variables[variable].whole
    if not takes_pin(problem, variable):
        raise ModelError(Message('"{name}" is real; fix it with a constraint', name=name))
    value: Value = text
    if whole:
        value = whole.parse(problem, text)
    elif kind is Kind.TRUTH:
        value = {"true": True, "false": False}.get(text.lower(), text)
    elif kind is Kind.INTEGER and text.removeprefix("-").isdecimal() and len(text) < 30:
        value = int(text)
    if problem.leaf_codes(variable, value) is None:
        raise ModelError(Message('"{name}" cannot take the value {text}', name=name, text=text))
    return value


def nearest_solution(
    problem: Problem,
    previous: Mapping[str, Value | Interval],
    pins: Mapping[str, Value] | None = None,
    budget: Budget | None = None,
) -> Nearest:
    """The valuation comes first, then the objectives, then the number of values changed.

    `previous` may come from another version of the model: variables are matched by name.
    """
    factory = problem.factory
    moves = [
        differs(problem, head, codes)
        for head in problem.heads()
        if takes_pin(problem, head)
        and (name := problem.variables[head].shown_name) in previous
        and (codes := problem.leaf_codes(head, previous[name])) is not None
    ]
    distance = ProblemObjective(factory.sum(moves), maximize=False, source=len(problem.objectives))
    question = replace(
        pinned(problem, pins or {}), objectives=[*problem.objectives, distance], interest=()
    )
    settings = Settings(goal="best", leximin=problem.model.settings.leximin)
    result = (budget or Budget()).solve(question, settings)
    if not result.count:
        return Nearest(result.status)
    found = result.solutions[-1]
    changed = (name for name, value in found.values.items() if previous.get(name, value) != value)
    return Nearest(result.status, replace(found, objectives=found.objectives[:-1]), tuple(changed))
