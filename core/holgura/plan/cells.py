"""The cells of a plan: each variable as users see it, found by name and read from text.

A cell is known by its head, the index of its first variable in the problem.
"""

import re
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

from holgura.language.problem import Problem
from holgura.language.sentences import lowering_of
from holgura.language.syntax.spelling import value_text
from holgura.language.syntax.tokens import name_key
from holgura.language.terms import Kind, Op
from holgura.model.composites import Composite
from holgura.model.intervals import Interval
from holgura.model.plan import CellKey, PlanValue

_IDLE_WORDS = re.compile(
    r"off|day.?off|none|free|rest|idle|nothing|nobody|unassigned|-+"
    r"|libre|descanso|ningun[oa]|nada|nadie",
    re.IGNORECASE,
)
# A small range from 0 in a matrix is how rosters without names number their shifts.
_MOST_NUMBERED_SHIFTS = 12


class Cells:
    """What never changes while a plan of one problem is edited."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.heads = problem.heads()
        names = [name_key(each.name) for each in problem.model.variables]
        self.keys: dict[int, CellKey] = {}
        self._idle: dict[int, PlanValue | None] = {}
        for head in self.heads:
            variable = problem.variables[head]
            subscripts = (name_key(value_text(each)) for each in variable.subscripts)
            self.keys[head] = (names[variable.source], *subscripts)
            if variable.source not in self._idle:
                self._idle[variable.source] = self._find_idle(head)
        self.by_key = {key: head for head, key in self.keys.items()}

    @cached_property
    def constraints_on(self) -> list[list[int]]:
        """For each variable, the constraints that read it."""
        readers: list[list[int]] = [[] for _ in self.problem.variables]
        for at, constraint in enumerate(self.problem.constraints):
            for variable in constraint.scope:
                readers[variable].append(at)
        return readers

    @cached_property
    def case_counts(self) -> Counter[int]:
        """How many cases each of the model's rules has."""
        return Counter(constraint.source for constraint in self.problem.constraints)

    @cached_property
    def prices(self) -> set[Fraction]:
        """The penalties, and the losses in tables, that lie between none and ruling a plan out."""
        constraints, semiring = self.problem.constraints, self.problem.semiring
        penalties = {id(each.penalty): each.penalty for each in constraints}.values()
        tables = {
            c.term.levels for c in constraints if c.penalty is None and c.term.op is Op.LEVELS
        }
        levels = {level for table in tables for level in (table.default, *table.distinct())}
        losses = (semiring.loss(level) for level in levels if level != semiring.worst)
        return {Fraction(each) for each in (*penalties, *losses) if each}

    @property
    def least_important_rule(self) -> Fraction:
        """The lowest price of a rule that matters, which is one within a tenth of the highest."""
        highest = max(self.prices, default=Fraction(0))
        return min((each for each in self.prices if 10 * each >= highest), default=highest)

    @cached_property
    def helpers(self) -> frozenset[int]:
        """The cells that follow from the planner's decisions, such as totals and arrival times.

        They are those not of interest, those that sentences add, those that a hard equation
        defines, and a single variable that is an objective.
        """
        problem, lowering = self.problem, lowering_of(self.problem.model)
        found = set(self.heads).difference(problem.interest or self.heads)
        for head in self.heads if lowering.decided else ():
            source = problem.variables[head].source
            is_decided = problem.model.variables[source].name in lowering.decided
            if not is_decided and lowering.origin("variables", source) is not None:
                found.add(head)
        terms = [each.term for each in problem.objectives]
        for each in problem.constraints:
            if each.penalty is None and len(each.scope) > 2 and each.term.op is Op.EQUAL:
                terms += each.term.args
        found.update(self.head_of(term.variable) for term in terms if term.op is Op.VAR)
        found.difference_update(
            each.term.variable
            for each in problem.objectives
            if each.term.op is Op.VAR and problem.variables[each.term.variable].subscripts
        )
        return frozenset(found if len(found) < len(self.heads) else ())

    def head_of(self, variable: int) -> int:
        whole = self.problem.variables[variable].whole
        return whole.leaves[0] if whole else variable

    def heads_of(self, variables: Sequence[int]) -> list[int]:
        return list(dict.fromkeys(map(self.head_of, variables)))

    def name(self, head: int) -> str:
        return self.problem.variables[head].shown_name

    def idle(self, head: int) -> PlanValue | None:
        """The value that means nothing is planned there, such as a day off, if there is one."""
        return self._idle[self.problem.variables[head].source]

    def codes_of(self, head: int, value: PlanValue | None) -> list[int] | None:
        """None if the cell cannot take the value."""
        has_parts = isinstance(value, Composite)
        if value is None or (has_parts and not self.problem.variables[head].whole):
            return None
        return self.problem.leaf_codes(head, value)

    def choices(self, head: int, most: int) -> list[PlanValue] | None:
        """The cell's values in their order, or None if they are reals, have parts or are many."""
        variable = self.problem.variables[head]
        if variable.whole or variable.is_real or variable.domain.size > most:
            return None
        return [self.problem.decode(head, code) for code in variable.domain]

    def is_number(self, head: int) -> bool:
        variable = self.problem.variables[head]
        return not variable.whole and variable.domain.kind is Kind.INTEGER

    def parse(self, head: int, text: str) -> PlanValue | None:
        """A number or a value with parts, as formulas spell it. None if the cell cannot take it."""
        variable, value = self.problem.variables[head], None
        if variable.whole:
            return variable.whole.parse(self.problem, text)  # type: ignore[no-any-return]
        if variable.is_real and re.fullmatch(r"-?\d{1,30}([.,]\d{1,30})?(e[-+]?\d\d?)?", text):
            number = float(text.replace(",", "."))
            value = Interval(number, number)
        elif re.fullmatch(r"-?\d{1,19}", text):
            return int(text) if self.codes_of(head, int(text)) else None
        return value if self.codes_of(head, value) else None

    def _find_idle(self, head: int) -> PlanValue | None:
        variable = self.problem.variables[head]
        domain = variable.domain
        if variable.whole or not domain.size:
            return None
        if domain.kind is Kind.TRUTH:
            return False if 0 in domain.codes else None
        if domain.kind is Kind.INTEGER:
            is_matrix = len(variable.subscripts) > 1 and domain.size <= _MOST_NUMBERED_SHIFTS
            return 0 if domain.codes.low == 0 and (is_matrix or domain.codes.high == 1) else None
        if domain.kind is not Kind.NAME:
            return None
        names = [self.problem.symbols.names[code] for code in domain]
        named = next(filter(_IDLE_WORDS.fullmatch, names), None)
        text = self.problem.model.variables[variable.source].domain
        # `{x} union Shift` adds one value to a set, and that is how "or none" is spelled.
        if named is None and re.fullmatch(r"\s*\{[^,{}]+\}\s*union\s[^{}]+", text):
            return names[0]
        if named is None and re.fullmatch(r"[^{}]+\sunion\s*\{[^,{}]+\}\s*", text):
            return names[-1]
        return named
