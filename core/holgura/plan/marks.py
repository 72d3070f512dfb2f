"""Where in a plan each fault shows: on the cells that cause it, or on what falls short."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from functools import cached_property
from itertools import combinations
from typing import NamedTuple
from weakref import WeakKeyDictionary

from holgura.language.composition import partial_assignment
from holgura.language.conjuncts import conjuncts
from holgura.language.evaluation import evaluate
from holgura.language.terms import Op, Term, variables_of
from holgura.plan import blame
from holgura.plan.cells import Cells
from holgura.plan.draft import Case, Draft
from holgura.plan.sheets import Mark, Sheet
from holgura.plan.words import Words

Subject = tuple[str, Hashable]

_MOST_VALUES_TRIED = 64
# A case about no more people than this, such as a pair to keep apart, counts for each of them.
_MOST_OWNERS = 2
# A wish that more cells than this bend together is marked on their total, not on each of them.
_MOST_BENT_CELLS = 4


# Arithmetic on flags is slow, and every edit does it thousands of times.
_MARKS = [Mark(bits) for bits in range(2 * max(Mark))]
_BROKEN, _BENT = int(Mark.BROKEN), int(Mark.BENT)


class Spot(NamedTuple):
    """`topics` are what a case's cells have in common or its indices name, singly and in pairs."""

    heads: list[int]
    topics: list[frozenset[Subject]]
    owners: frozenset[Subject]
    is_total: bool


class Locator:
    """Remembers each case's spot for as long as the case lives, which is across most edits."""

    def __init__(self, cells: Cells, words: Words) -> None:
        self._cells, self._words = cells, words
        self._spots: WeakKeyDictionary[Case, Spot] = WeakKeyDictionary()

    def spot(self, draft: Draft, case: Case) -> Spot:
        if (found := self._spots.get(case)) is None:
            found = self._spots[case] = self._locate(draft, case)
        return found

    def _locate(self, draft: Draft, case: Case) -> Spot:
        constraint, cells = case.constraint, self._cells
        shared: set[Subject] | None = None
        people: set[Subject] = set()
        for head in cells.heads_of(constraint.scope):
            layout, subscripts = self._words.spots[head]
            own = [(axis.key, each) for axis, each in zip(layout.axes, subscripts, strict=True)]
            shared = set(own) if shared is None else shared.intersection(own)
            people.add(own[layout.down])
        subjects = shared or set()
        for axis, _, text, _ in self._words.subjects(constraint):
            values = axis.values if axis else ()
            subjects.update((axis.key, each) for each in values if axis and str(each) == text)
        is_personal = len(people) <= _MOST_OWNERS and len(people) * 2 > len(constraint.scope)
        owners = people if is_personal or len(people) == 1 else people & subjects
        heads = cells.heads_of(blame.culprits(constraint.term, draft.codes))
        if not case.broken and len(heads) > _MOST_BENT_CELLS and subjects:
            heads = []
        topics = [frozenset(some) for size in (1, 2) for some in combinations(subjects, size)]
        return Spot(heads, topics, frozenset(owners), len(constraint.scope) > _MOST_OWNERS)

    @cached_property
    def away(self) -> frozenset[int]:
        """The cells that a hard rule of their own keeps idle: that is what leave comes to."""
        cells, problem, found = self._cells, self._cells.problem, set()
        for constraint in problem.constraints:
            is_single = len(constraint.scope) == 1
            if constraint.penalty is None and (is_single or constraint.term.op is Op.AND):
                for term in conjuncts(constraint.term):
                    scope = constraint.scope if is_single else variables_of(term)
                    if len(scope) == 1 and self._allows_only_idle(term, scope[0]):
                        found.add(cells.head_of(scope[0]))
        return frozenset(found)

    def _allows_only_idle(self, term: Term, head: int) -> bool:
        layout = self._words.spots[self._cells.head_of(head)][0]
        if layout.idle is None or layout.across is None or not layout.axes[layout.across].is_time:
            return False
        domain = self._cells.problem.variables[head].domain
        if layout.is_ticks or domain.size > _MOST_VALUES_TRIED or term.op is Op.LEVELS:
            return False
        allowed = [
            c for c in domain if not evaluate.violation(term, partial_assignment([head], [c]))
        ]
        return allowed == self._cells.codes_of(head, layout.idle)


def _mark(cases: Iterable[Case]) -> Mark:
    return _MARKS[sum({_BROKEN if case.broken else _BENT for case in cases})]


class Marks:
    """Of one draft. With `before`, the cells that differ from that draft's are marked too."""

    def __init__(self, locator: Locator, draft: Draft, before: Draft | None = None) -> None:
        self.draft = draft
        self._on_cell: dict[int, list[Case]] = defaultdict(list)
        self._short: dict[frozenset[Subject], list[Case]] = defaultdict(list)
        self._about: dict[frozenset[Subject], list[Case]] = defaultdict(list)
        self.owned: dict[Subject, list[Case]] = defaultdict(list)
        for case in draft.faults.values():
            spot = locator.spot(draft, case)
            for head in spot.heads:
                self._on_cell[head].append(case)
            for owner in spot.owners:
                self.owned[owner].append(case)
            for some in spot.topics:
                if spot.is_total:
                    self._about[some].append(case)
                if not spot.heads:
                    self._short[some].append(case)
        self._cells = {head: _mark(cases) for head, cases in self._on_cell.items()}
        flagged = {
            Mark.LOCKED: draft.locked,
            Mark.AWAY: locator.away,
            Mark.EMPTY: draft.empty,
            Mark.CHANGED: draft.changes_since(before) if before else (),
        }
        for mark, heads in flagged.items():
            for head in heads:
                self._cells[head] = _MARKS[int(self._cells.get(head, 0)) | int(mark)]

    def of_cell(self, head: int) -> Mark:
        return self._cells.get(head, _MARKS[0])

    def of_cells(self, heads: Iterable[int]) -> list[Mark | None]:
        return list(map(self._cells.get, heads))

    def of_shortage(self, *subjects: Subject | None) -> Mark:
        cases = self._short.get(frozenset(filter(None, subjects)))
        return _mark(cases) if cases else Mark.NONE

    def of_total(self, subject: Subject | None) -> Mark:
        """A total is marked whether it is too low or too high."""
        return _mark(self._about.get(frozenset(filter(None, [subject])), ()))

    def of_totals(self, subject: Subject | None) -> Mapping[Subject | None, Mark]:
        """Those of its totals that are too low or too high, by what each of them counts."""
        return self._totals.get(subject, {}) if subject else {}

    @cached_property
    def _totals(self) -> dict[Subject, dict[Subject | None, Mark]]:
        found: dict[Subject, dict[Subject | None, Mark]] = defaultdict(dict)
        for topic, cases in self._about.items():
            if len(topic) == 2:
                one, other = topic
                found[one][other] = found[other][one] = _mark(cases)
        return found

    def cases_of_heading(self, subject: Subject | None) -> list[Case]:
        return self.draft.worst_first(self._short.get(frozenset(filter(None, [subject])), ()))

    def cases_at(self, sheet: Sheet, row: int, column: int) -> list[Case]:
        """Those that explain the mark of a box."""
        box, down, across = sheet.boxes[row][column], sheet.rows[row], sheet.columns[column]
        if box.head is not None:
            return self.draft.worst_first(self._on_cell.get(box.head, ()))
        if not box.mark:
            return []
        subjects = frozenset(filter(None, (down.subject, across.subject)))
        index = self._about if down.is_total or across.is_total else self._short
        return self.draft.worst_first(index.get(subjects, ()))

    def cases_on(self, head: int) -> list[Case]:
        return self.draft.worst_first(self._on_cell.get(head, ()))
