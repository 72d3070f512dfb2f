"""Writes a weighted or classical model in toulbar2's `.wcsp` format, each constraint a table."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import product

from holgura.base.errors import ModelError, Place
from holgura.base.limits import MAX_WRITTEN_TUPLES, capped_product
from holgura.base.messages import Message
from holgura.base.vocabulary import known_word
from holgura.formats.files import Warn
from holgura.language.evaluation.evaluate import assess
from holgura.language.grounding import ground
from holgura.language.problem import Problem, ProblemConstraint
from holgura.language.terms import Op
from holgura.model import Model
from holgura.model.decimals import decimal_text
from holgura.presolve.definedness import Definedness
from holgura.presolve.losses import FORBIDDEN, Losses, numeric_semiring
from holgura.presolve.stack_code import violation_code
from holgura.presolve.tabulation import Grid

_Rows = dict[tuple[int, ...], int]


def wcsp_text(model: Model, warn: Warn) -> str:
    """Variables keep their order, and a value becomes its position in the domain."""
    if model.semiring == "own":
        numeric_semiring(ground(model))
    if model.semiring not in ("weighted", "classical"):
        cause = Message(
            "a .wcsp file adds up costs, so it cannot hold a {semiring} model",
            semiring=known_word(model.semiring),
        )
        raise ModelError(cause, Place(field="semiring"))
    if model.objectives:
        raise ModelError(
            Message("a .wcsp file has no objectives besides the cost"), Place("objectives", 0)
        )
    if model.interest:
        warn(Message("a .wcsp file has no variables of interest, so it lists whole solutions"))
    problem = ground(model)
    losses = Losses(problem, problem.cut)
    constant = _constant(losses, warn)
    bound = max(0, losses.limit + 1) + constant
    definedness = Definedness(problem.factory)
    functions = [f"0 {constant} 0"] if constant else []
    for constraint in problem.constraints:
        rows, default = _tabulate(losses, constraint, definedness)
        functions.append("\n".join(_lines(problem, constraint.scope, rows, default, bound)))
    sizes = [variable.domain.size for variable in problem.variables]
    name = "_".join(model.name.split()) or "model"
    header = f"{name} {len(sizes)} {max(sizes, default=0)} {len(functions)} {bound}"
    return "\n".join([header, " ".join(map(str, sizes)), *functions]) + "\n"


def _constant(losses: Losses, warn: Warn) -> int:
    """The part of the offset that the file can hold. Warns if the file's units are not ours."""
    model = losses.problem.model
    if model.semiring == "classical":
        return 0
    offset = Fraction(model.offset or 0)
    units = offset * losses.scale
    constant = int(units) if units > 0 and units.denominator == 1 and not model.maximize else 0
    rest = offset - Fraction(constant, losses.scale)
    if rest or model.maximize or losses.scale > 1:
        start = f"{decimal_text(rest)} {'-' if model.maximize else '+'} "
        cost = "cost" if losses.scale == 1 else f"cost / {losses.scale}"
        valuation = start + cost if rest or model.maximize else cost
        warn(
            Message(
                "a .wcsp file minimises whole costs from 0 up; this model's valuation is "
                "{valuation}",
                valuation=valuation,
            )
        )
    return constant


def _tabulate(
    losses: Losses, constraint: ProblemConstraint, definedness: Definedness
) -> tuple[_Rows, int]:
    problem, term, scope = losses.problem, constraint.term, constraint.scope
    if term.op is Op.LEVELS and term.args == tuple(map(problem.variable_term, scope)):
        table = losses.table(term.levels)
        return table.rows, table.default
    domains = [problem.variables[variable].domain for variable in scope]
    if capped_product(domain.size for domain in domains) > MAX_WRITTEN_TUPLES:
        cause = Message(
            "as a .wcsp table this has more than the limit of {limit:,} tuples",
            limit=MAX_WRITTEN_TUPLES,
        )
        raise ModelError(cause, problem.place(constraint, ""))
    lists = [tuple(domain) for domain in domains]
    code = violation_code(term, scope, constraint.flat, definedness)
    if code is None:
        costs = [_evaluated(losses, constraint, values) for values in product(*lists)]
    else:
        tolerance = losses.tolerance(constraint, term)
        weight = losses.weight(constraint.penalty) if constraint.penalty and tolerance else 0
        costs = Grid.of_code(code, lists, weight, tolerance).to_list()
    ((default, _),) = Counter(costs).most_common(1)
    return dict(zip(product(*lists), costs, strict=True)), default


def _evaluated(losses: Losses, constraint: ProblemConstraint, values: tuple[int, ...]) -> int:
    problem = losses.problem
    codes = [0] * len(problem.variables)
    for variable, code in zip(constraint.scope, values, strict=True):
        codes[variable] = code
    level = assess(problem, constraint, codes).level
    return FORBIDDEN if level == problem.semiring.worst else losses.of_level(Fraction(level))


def _lines(
    problem: Problem, scope: tuple[int, ...], rows: _Rows, default: int, bound: int
) -> Iterator[str]:
    domains = [problem.variables[variable].domain for variable in scope]
    places = [
        {code: domain.position(code) for code in {row[axis] for row in rows}}
        for axis, domain in enumerate(domains)
    ]
    listed = []
    for row, cost in rows.items():
        if cost != default:
            positions = [own[code] for own, code in zip(places, row, strict=True)]
            if None not in positions:
                listed.append(" ".join(map(str, (*positions, min(cost, bound)))))
    yield " ".join(map(str, (len(scope), *scope, min(default, bound), len(listed))))
    yield from listed
