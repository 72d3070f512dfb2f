"""Writes a model as MiniZinc, which has no soft constraints.

Each soft constraint becomes a whole-number loss. `loss` combines them: it is bounded by the cut,
and it is minimised before the objectives.
"""

import math
import re
from collections.abc import Iterator
from fractions import Fraction

from holgura.base.errors import FormulaError, ModelError
from holgura.base.messages import Message
from holgura.formats.files import Warn
from holgura.formats.minizinc.term_text import list_text, literal, set_text
from holgura.formats.minizinc.violation_text import ViolationWriter
from holgura.language.expansion.real_domains import RealDomain
from holgura.language.grounding import ground
from holgura.language.problem import Problem, ProblemConstraint
from holgura.language.syntax.spelling import value_text
from holgura.language.terms import Kind, Op, Term
from holgura.model import Model
from holgura.model.semirings import Level
from holgura.presolve.losses import numeric_semiring

# Probabilities multiply, so their losses are logarithms, rounded to this many parts of 1.
_LOG_UNITS = 10**6


def minizinc_text(model: Model, warn: Warn) -> str:
    problem, settings = ground(model), model.settings
    export = _Export(problem)
    text = "\n".join(export.lines()) + "\n"
    if model.data or model.definitions or any(each.repeat for each in model.constraints):
        warn(Message("data, definitions and families are written out in full"))
    if export.logarithmic and export.losses:
        warn(
            Message(
                "probabilities are written as rounded logarithms, so a near tie may fall either way"
            )
        )
    if settings.goal == "best" and (settings.pareto or settings.leximin or settings.best_count > 1):
        warn(Message("MiniZinc finds one best solution: no Pareto front, leximin or several best"))
    if any(each.whole for each in problem.variables):
        warn(Message("sets and other values with parts are written as one variable per part"))
    if problem.real_variables:
        warn(Message("real numbers are written as floats, and the precision is left out"))
    return text


def _comment(text: str) -> Iterator[str]:
    return (f"% {line}".rstrip() for line in text.splitlines())


def _quoted(text: str) -> str:
    return '"' + re.sub(r"\s", " ", text.replace("\\", "\\\\").replace('"', '\\"')) + '"'


def _identifiers(problem: Problem) -> list[str]:
    """The prefix keeps them apart from MiniZinc's many reserved names, and from ours."""
    names: dict[str, None] = {}
    for at, variable in enumerate(problem.variables):
        name = "v_" + re.sub(r"[^A-Za-z0-9]+", "_", variable.name).strip("_")
        names[f"{name}__{at}" if name in names else name] = None
    return list(names)


class _Export:
    def __init__(self, problem: Problem) -> None:
        self._problem, self._semiring = problem, numeric_semiring(problem)
        self._writer = ViolationWriter(_identifiers(problem))
        self.logarithmic = self._semiring.name == "probabilistic"
        self.losses: list[str] = []
        steps = [step for each in problem.constraints for step in self._steps(each)]
        self._scale = math.lcm(*(step.denominator for step in steps if isinstance(step, Fraction)))

    @staticmethod
    def _steps(constraint: ProblemConstraint) -> list[Level | None]:
        term = constraint.term
        return [*term.levels.distinct()] if term.op is Op.LEVELS else [constraint.penalty]

    def lines(self) -> list[str]:
        model = self._problem.model
        body = ["", *self._variables(), "", *self._constraints(), *self._valuation()]
        body += ["", *self._goal(), *self._output()]
        includes = [f'include "{name}.mzn";' for name in sorted(self._writer.includes)]
        heading = _comment("\n\n".join(filter(None, (model.name, model.description))))
        return [*heading, *includes, *self._writer.functions, *body]

    def _variables(self) -> Iterator[str]:
        problem = self._problem
        for at, (variable, name) in enumerate(
            zip(problem.variables, self._writer.names, strict=True)
        ):
            domain = variable.domain
            if not isinstance(domain, RealDomain):
                yield f"var {set_text(domain.codes)}: {name};"
                continue
            bounded = all(map(math.isfinite, domain.hull))
            yield f"var {'..'.join(map(literal, domain.hull)) if bounded else 'float'}: {name};"
            if any(domain.open_ends) or not bounded:
                for condition in domain.conditions(problem.factory, problem.variable_term(at)):
                    yield f"constraint {self._writer.truth(condition)};"

    def _constraints(self) -> Iterator[str]:
        for constraint in self._problem.constraints:
            yield from _comment(self._problem.label(constraint))
            try:
                yield from self._constraint(constraint)
            except FormulaError as error:
                raise ModelError(error.cause, self._problem.place(constraint)) from None

    def _constraint(self, constraint: ProblemConstraint) -> Iterator[str]:
        writer, term, penalty = self._writer, constraint.term, constraint.penalty
        name = f"loss_{len(self.losses) + 1}"
        if term.op is Op.LEVELS:
            yield from self._valued_table(term, name)
        elif penalty is None:
            yield f"constraint {writer.constraint(term)};"
            return
        else:
            violation = writer.flat_violation(term) if constraint.flat else writer.violation(term)
            if self.logarithmic:
                amounts = range(int(self._semiring.tolerance(penalty, None)) + 1)
                losses = list_text(self._loss(1 - penalty * amount) for amount in amounts)
                yield f"var int: {name} = {losses}[{violation} + 1];"
            else:
                yield f"var int: {name} = {penalty * self._scale} * {violation};"
        self.losses.append(name)

    def _loss(self, level: Level) -> int:
        if self.logarithmic:
            return round(-math.log(level) * _LOG_UNITS)
        return int(self._semiring.loss(level) * self._scale)

    def _valued_table(self, term: Term, name: str) -> Iterator[str]:
        writer, table, worst = self._writer, term.levels, self._semiring.worst
        scope = [writer.number(each) for each in term.args]
        rows = {row: self._loss(level) for row, level in table.rows.items() if level != worst}
        default = [] if table.default == worst else [self._loss(table.default)]
        yield f"var 0..{max([0, *default, *rows.values()])}: {name};"
        if rows and not default:
            cells = list_text(cell for row, loss in rows.items() for cell in (*row, loss))
            listed = f"array2d(1..{len(rows)}, 1..{len(scope) + 1}, {cells})"
            yield f"constraint {writer.call('table', list_text([*scope, name]), listed)};"
            return
        yield f"array[int] of var int: {name}_scope = {list_text(scope)};"
        matches = {row: f"{name}_scope = {list_text(row)}" for row in table.rows}
        for row, match in matches.items():
            yield f"constraint {match} -> {f'{name} = {rows[row]}' if row in rows else 'false'};"
        otherwise = f"{name} = {default[0]}" if default else "false"
        yield f"constraint exists({list_text([*matches.values(), otherwise])});"

    def _valuation(self) -> Iterator[str]:
        semiring, cut = self._semiring, self._problem.cut
        if not semiring.uses_penalties:
            return
        combined = "sum" if semiring.accumulates else "max"
        yield from ("", f"var int: loss = {combined}({list_text([0, *self.losses])});")
        if semiring.name == "fuzzy":
            yield f"constraint loss < {self._scale};"
        if cut and self.logarithmic:
            # Each loss may have been rounded up, which must not lose a solution right at the cut.
            yield f"constraint loss <= {self._loss(cut) + len(self.losses)};"
        elif cut is not None and not self.logarithmic:
            yield f"constraint loss <= {math.floor(semiring.valuation_loss(cut) * self._scale)};"

    def _goal(self) -> Iterator[str]:
        """Each criterion outweighs the whole range of those after it."""
        problem, parts, weight = self._problem, [], 1
        optimising = problem.model.settings.goal == "best"
        soft = bool(self.losses) and self._semiring.uses_penalties
        for number, objective in reversed(list(enumerate(problem.objectives, 1))):
            term = objective.term
            real = term.kind is Kind.REAL
            if real and (soft or len(problem.objectives) > 1):
                raise ModelError(
                    Message("MiniZinc cannot rank a real objective among other criteria")
                )
            try:
                text = self._writer.number(term)
            except FormulaError as error:
                raise ModelError(
                    Message("objective {number}: {cause}", number=number, cause=error.cause)
                ) from None
            yield f"var {'float' if real else 'int'}: objective_{number} = {text};"
            parts.append(
                f"{literal(-weight if objective.maximize else weight)} * objective_{number}"
            )
            weight *= term.high - term.low + 1
        parts += [f"{weight} * loss"] * soft
        aim = f"minimize {' + '.join(reversed(parts))}" if parts and optimising else "satisfy"
        whole = [
            name
            for name, variable in zip(self._writer.names, problem.variables, strict=True)
            if variable.domain.kind is not Kind.REAL
        ]
        search = f":: int_search({list_text(whole)}, dom_w_deg, indomain_min) " * bool(whole)
        yield f"solve {search}{aim};"

    def _output(self) -> Iterator[str]:
        problem, semiring = self._problem, self._semiring
        shown = problem.interest or range(len(problem.variables))
        entries = [(problem.variables[at].name, self._shown_value(at)) for at in shown]
        # A tuple of interest would be listed again for each valuation that it can have.
        if problem.model.settings.goal == "best" or not problem.interest:
            if self.logarithmic:
                entries.append(("valuation", f"show(exp(-fix(loss) / {_LOG_UNITS}))"))
            elif semiring.uses_penalties:
                best, next_best = (semiring.valuation_at(Fraction(each)) for each in (0, 1))
                sign = "+" if next_best > best else "-"
                entries.append(
                    ("valuation", f"show({literal(best)} {sign} fix(loss) / {self._scale})")
                )
            numbers = range(1, len(problem.objectives) + 1)
            entries += [(f"objective {n}", f"show(objective_{n})") for n in numbers]
        yield "output ["
        yield from (f'    {_quoted(f"{name} = ")} ++ {text} ++ "\\n",' for name, text in entries)
        yield "];"

    def _shown_value(self, at: int) -> str:
        name, domain = self._writer.names[at], self._problem.variables[at].domain
        if domain.kind not in (Kind.NAME, Kind.TRUTH):
            return f"show({name})"
        codes = range(domain.codes.low, domain.codes.high + 1)
        words = list_text(_quoted(value_text(self._problem.decode(at, code))) for code in codes)
        return f"{words}[fix({name}) + {literal(1 - codes[0])}]"
