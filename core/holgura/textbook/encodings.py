"""Rewrites a model so that no constraint has more than two variables.

Both encodings give a constraint a variable of its own, whose values are the tuples that the
constraint allows: `t_0_1_0` stands for (0, 1, 0). A soft constraint's levels become a table on
that variable, so every solution keeps its valuation.
"""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations, product

from holgura.base.messages import Message
from holgura.language.syntax.spelling import set_text
from holgura.language.syntax.tokens import quote_name
from holgura.model import Constraint, Model, Table, Variable
from holgura.model.decimals import Spelled, decimal_text, to_decimal
from holgura.model.items import Cell
from holgura.textbook.network import Checkpoint, ConstraintNetwork, Rule, UnsuitableModelError

MOST_TRIED, MOST_KEPT, MOST_ROWS = 200_000, 2000, 200_000


@dataclass(frozen=True, slots=True)
class _Relation:
    """A rule as a variable. `tuples` maps the name of each value to what it stands for."""

    name: str
    rule: Rule
    tuples: dict[str, dict[int, int]]


def dual_encoding(model: Model, checkpoint: Checkpoint = lambda: None) -> Model:
    """Constraints become the variables, and two of them must agree on what they share."""
    encoder = _Encoder(model, checkpoint)
    network = encoder.network
    relations = [encoder.add_relation(rule) for rule in encoder.rules]
    for variable in network.variables:
        if not any(variable in rule.scope for rule in encoder.rules):
            encoder.add_original(variable)
    for first, second in combinations(relations, 2):
        if shared := [each for each in first.rule.scope if each in second.rule.scope]:
            checkpoint()
            agreeing = (
                (a, b, "allowed")
                for (a, left), (b, right) in product(first.tuples.items(), second.tuples.items())
                if all(left[each] == right[each] for each in shared)
            )
            label = "same " + ", ".join(network.names[each] for each in shared)
            encoder.add_table(label, [first.name, second.name], agreeing)
    return encoder.finished("dual encoding")


def hidden_encoding(model: Model, checkpoint: Checkpoint = lambda: None) -> Model:
    """The variables stay, and each must agree with the hidden variables of its constraints."""
    encoder = _Encoder(model, checkpoint)
    network = encoder.network
    names = [encoder.add_original(variable) for variable in network.variables]
    for rule in encoder.rules:
        relation = encoder.add_relation(rule)
        for place, variable in enumerate(rule.scope, start=1):
            rows = (
                (name, network.value(variable, values[variable]), "allowed")
                for name, values in relation.tuples.items()
            )
            encoder.add_table(f"place {place}", [relation.name, names[variable]], rows)
    return encoder.finished("hidden-variable encoding")


class _Encoder:
    def __init__(self, model: Model, checkpoint: Checkpoint) -> None:
        self.network = network = ConstraintNetwork(model, checkpoint)
        # The new model keeps the cut, so it needs no rule for it.
        self.rules = [rule for rule in network.rules if rule.constraint is not None]
        if any(objective.term.partial for objective in network.problem.objectives):
            raise UnsuitableModelError(
                Message("an objective that may be undefined cannot be encoded")
            )
        self._model = model
        self._variables: list[Variable] = []
        self._constraints: list[Constraint] = []
        self._legend: list[str] = []
        self._rows = 0
        self._taken = {network.text(at, v) for at in network.variables for v in network.domains[at]}

    def add_original(self, variable: int) -> str:
        network = self.network
        name = _fresh(re.sub(r"\W+", "_", network.names[variable]).rstrip("_") or "x", self._taken)
        values = (network.value(variable, code) for code in network.domains[variable])
        self._variables.append(Variable(name, set_text(values)))
        return quote_name(name)

    def add_relation(self, rule: Rule) -> _Relation:
        network, tuples = self.network, {}
        for values in self._allowed(rule):
            words = (network.text(at, code).replace("-", "m") for at, code in values.items())
            name = re.sub(r"\W", "_", "_".join(["t", *words]))
            while name in tuples or name in self._taken:
                name += "_"
            tuples[name] = values
        relation = _Relation(_fresh(f"v{len(self._legend) + 1}", self._taken), rule, tuples)
        self._variables.append(Variable(relation.name, set_text(tuples)))
        scope = ", ".join(network.names[each] for each in rule.scope)
        self._legend.append(f"{relation.name} is ({scope}) in {rule.label}")
        if rule.soft:
            levels = ((name, self._level(rule, values)) for name, values in tuples.items())
            self.add_table(rule.label, [relation.name], levels)
        return relation

    def add_table(self, name: str, scope: Sequence[str], rows: Iterable[Sequence[Cell]]) -> None:
        listed = list(rows)
        self._rows += len(listed)
        if self._rows > MOST_ROWS:
            raise UnsuitableModelError(
                Message("the encoding would need over {limit:,} table rows", limit=MOST_ROWS)
            )
        self._constraints.append(Constraint(table=Table(scope, listed), name=name))

    def finished(self, title: str) -> Model:
        dropped = ["Objectives are not carried over."] if self._model.objectives else []
        return replace(
            self._model,
            name=f"{self._model.name or 'Model'} ({title})",
            description="\n".join([*self._legend, *dropped]),
            data=(),
            definitions=(),
            variables=self._variables,
            constraints=self._constraints,
            objectives=(),
            interest=(),
            extra={},
        )

    def _allowed(self, rule: Rule) -> list[dict[int, int]]:
        domains = [self.network.domains[variable] for variable in rule.scope]
        if (size := math.prod(map(len, domains))) > MOST_TRIED:
            raise _unlistable(
                rule,
                Message(
                    "has {size:,} tuples, and the limit is {limit:,}", size=size, limit=MOST_TRIED
                ),
            )
        tuples = (dict(zip(rule.scope, values, strict=True)) for values in product(*domains))
        allowed = [values for values in tuples if self.network.allows(rule, values)]
        if len(allowed) > MOST_KEPT:
            raise _unlistable(
                rule,
                Message(
                    "allows {count:,} tuples; the limit is {limit:,}",
                    count=len(allowed),
                    limit=MOST_KEPT,
                ),
            )
        if not allowed:
            raise _unlistable(rule, Message("allows no tuple, so the model has no solution"))
        return allowed

    def _level(self, rule: Rule, values: dict[int, int]) -> Cell:
        assessment = self.network.assess(rule, values)
        assert assessment is not None
        level = assessment.level
        return decimal_text(level) if isinstance(level, Spelled) else to_decimal(Fraction(level))


def _fresh(name: str, taken: set[str]) -> str:
    while name in taken:
        name += "_"
    taken.add(name)
    return name


def _unlistable(rule: Rule, reason: str) -> UnsuitableModelError:
    return UnsuitableModelError(
        Message('the model cannot be encoded: "{label}" {reason}', label=rule.label, reason=reason)
    )
