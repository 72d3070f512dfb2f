"""A mixed-integer linear model in exact numbers, and what ties it to the problem it came from."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from holgura.base.checkpoint import Checkpoint, never_stop
from holgura.engines.linear.forms import ZERO, Bound, Form, Number, simplest, single_columns

# A model past this would take seconds to make and longer to solve.
MAX_ENTRIES = 1_500_000
ENTRIES_PER_CHECKPOINT = 5000
# The source of a row that only defines columns, or that comes from a domain or an objective.
NO_SOURCE = -1


class TooLargeError(Exception):
    pass


@dataclass(slots=True)
class Row:
    """`low <= terms <= high`. `source` is the index of the problem's constraint that needs it.

    A `strict` row has only a high side, which a solution must stay below. One that `is_switched`
    is turned off by a large coefficient.
    """

    terms: dict[int, Number]
    low: Bound
    high: Bound
    source: int = NO_SOURCE
    strict: bool = False
    is_switched: bool = False


@dataclass(slots=True)
class Encoding:
    """A variable as an `amount`, as a 0/1 form in `literals` for each of its `values`, or both."""

    amount: Form | None = None
    values: Sequence[int] = ()
    literals: Sequence[Form] = ()


class Step(NamedTuple):
    """While some 0/1 column is 1, column `later` is at least `least` plus any `earlier`."""

    earlier: int | None
    later: int
    least: Number


class Resource(NamedTuple):
    """Tasks whose `energy` must fit `capacity` times the span from their starts to their ends."""

    starts: Sequence[Form]
    ends: Sequence[Form]
    energy: Form
    capacity: int


class LinearModel:
    """If `complete`, nothing was left out, apart from the subtours of the `circuits`.

    `criteria` are the loss and the objectives, all minimised. `hints` are redundant rows that only
    help to tighten bounds. A circuit has a column for each arc, keyed by the positions of its ends.
    `disjunctions` counts the rows that a large coefficient switches off, which relax poorly.
    """

    def __init__(self) -> None:
        self.lows: list[Bound] = []
        self.highs: list[Bound] = []
        self.whole: list[bool] = []
        self.rows: list[Row] = []
        self.hints: list[Row] = []
        self.criteria: list[Form] = []
        self.encodings: list[Encoding] = []
        self.circuits: list[dict[tuple[int, int], int]] = []
        self.steps: dict[int, list[Step]] = {}
        self.resources: list[Resource] = []
        self.complete = True
        self.disjunctions = self.entries = 0
        self.checkpoint: Checkpoint = never_stop
        # The constraint that is being translated.
        self.source = NO_SOURCE
        # For a column of a group in which exactly one is 1, the group's first column and its size.
        self._groups: dict[int, tuple[int, int]] = {}
        # Bounds that rows imply, where they are tighter than a column's own.
        self._implied: dict[int, tuple[Bound, Bound]] = {}
        self._has_reals = False

    def spend(self, entries: int) -> None:
        self.entries += entries
        if self.entries % ENTRIES_PER_CHECKPOINT < entries:
            self.checkpoint()
        if self.entries > MAX_ENTRIES:
            raise TooLargeError

    def column(self, low: Bound, high: Bound, whole: bool = True) -> Form:
        self.spend(1)
        self.lows.append(low)
        self.highs.append(high)
        self.whole.append(whole)
        self._has_reals |= not whole
        return Form({len(self.lows) - 1: 1})

    def one_of(self, count: int) -> list[Form]:
        """0/1 forms of which exactly one is 1."""
        if count <= 2:
            last = self.column(0, 1) if count == 2 else Form({}, 1)
            return [1 - last, last][2 - count :]
        self.spend(2 * count)
        columns = range(len(self.lows), len(self.lows) + count)
        self.lows += [0] * count
        self.highs += [1] * count
        self.whole += [True] * count
        self._groups.update(dict.fromkeys(columns, (columns[0], count)))
        self.rows.append(Row(dict.fromkeys(columns, 1), 1, 1))
        return single_columns(columns)

    def bounds(self, column: int) -> tuple[Bound, Bound]:
        return self._implied.get(column) or (self.lows[column], self.highs[column])

    def greatest(self, form: Form) -> Bound:
        total: Bound = form.constant
        grouped: dict[tuple[int, int], list[Number]] = {}
        for column, coefficient in form.terms.items():
            if group := self._groups.get(column):
                grouped.setdefault(group, []).append(coefficient)
            else:
                total += coefficient * self.bounds(column)[coefficient > 0]
        for (_, size), coefficients in grouped.items():
            total += max(coefficients) if len(coefficients) == size else max(0, *coefficients)
        return total

    def least(self, form: Form) -> Bound:
        return -self.greatest(-form)

    def grain(self, form: Form) -> Number:
        """The form less its constant is always a multiple of this. 0 if a column is real."""
        if not self._are_whole(form.terms):
            return 0
        coefficients = form.terms.values()
        if Fraction not in map(type, coefficients):
            return math.gcd(*coefficients) or 1  # type: ignore[arg-type]
        denominator = math.lcm(*(each.denominator for each in coefficients))
        common = math.gcd(*(int(each * denominator) for each in coefficients)) or 1
        return common if denominator == 1 else Fraction(common, denominator)

    def at_most_zero(
        self, form: Form, unless: Form = ZERO, *, strict: bool = False, reach: Bound = math.inf
    ) -> None:
        """The form is at most 0, or below it if `strict`, wherever `unless` is 0.

        `unless` is whole and never negative. `reach` may say how large the form can be elsewhere.
        """
        if not unless.terms and unless.constant:
            return
        if grain := self.grain(form):
            room = -form.constant
            steps = -(-room // grain) - 1 if strict else room // grain
            reach += room - steps * grain
            form, strict = Form(form.terms, -steps * grain), False
        is_switched = False
        if unless.terms:
            greatest = self.greatest(form)
            if greatest < 0 or (greatest == 0 and not strict):
                return
            reach = max(0, min(reach, greatest))
            if isinstance(reach, float):
                self.complete = False
                return
            self._note_step(form, unless)
            self.disjunctions += (is_switched := reach > 1)
            form = form.plus(unless, -(reach + strict))
        self._add(Row(form.terms, -math.inf, -form.constant, self.source, strict, is_switched))

    def equal_zero(self, form: Form, unless: Form = ZERO) -> None:
        if unless.terms or unless.constant:
            self.at_most_zero(form, unless)
            self.at_most_zero(-form, unless)
        else:
            self._add(Row(form.terms, -form.constant, -form.constant, self.source))

    def at_least_one(self, count: Form) -> None:
        if count.constant < 1 or self.least(count) < 1:
            self._add(Row(count.terms, 1 - count.constant, math.inf, self.source))

    def _are_whole(self, terms: dict[int, Number]) -> bool:
        return not self._has_reals or all(map(self.whole.__getitem__, terms))

    def _add(self, row: Row) -> None:
        self.spend(len(row.terms) + 1)
        if row.terms or not row.low <= 0 <= row.high or (row.strict and row.high == 0):
            self.rows.append(row)
            if len(row.terms) == 1 or not self._are_whole(row.terms):
                self._note_bounds(row.terms, row.high)
                self._note_bounds({at: -each for at, each in row.terms.items()}, -row.low)

    def _note_bounds(self, terms: dict[int, Number], high: Bound) -> None:
        """Real columns often get their only bounds from rows, and a switched row needs some."""
        if high == math.inf:
            return
        least = {at: each * self.bounds(at)[each < 0] for at, each in terms.items()}
        endless = [at for at, each in least.items() if isinstance(each, float)]
        slack = high - sum(each for each in least.values() if not isinstance(each, float))
        for column in () if len(endless) > 1 else endless or terms:
            low, top = self.bounds(column)
            if len(terms) == 1 or (top if terms[column] > 0 else -low) == math.inf:
                limit = simplest(
                    Fraction(slack + (0 if endless else least[column])) / terms[column]
                )
                self._implied[column] = (
                    (low, min(top, limit)) if terms[column] > 0 else (max(low, limit), top)
                )

    def _note_step(self, form: Form, unless: Form) -> None:
        if len(form.terms) <= 2 and unless.constant == 1 and [*unless.terms.values()] == [-1]:
            by_sign = {sign: column for column, sign in form.terms.items()}
            if sorted(form.terms.values()) in ([-1], [-1, 1]):
                step = Step(by_sign.get(1), by_sign[-1], form.constant)
                self.steps.setdefault(next(iter(unless.terms)), []).append(step)
