"""The variables that the search moves, and how the problem's own follow from them.

A variable that others define is computed and never moved. Flags of which at most one may be set
become one variable that says which, so a 0/1 matrix is searched just as an array of choices is.
The cells of an array share one list of codes, so that a position means the same in all of them.
"""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cache

from holgura.engines.local.graph.forms import UnsuitableError
from holgura.language.problem import Problem
from holgura.language.ranges import Ranges
from holgura.presolve.arrays import VariableArray, arrays_of

# A larger domain is searched as a whole range, with a constraint against its holes.
MOST_LISTED = 4096
# A lone variable keeps a declared domain of up to this size, which others are likely to share.
MOST_SHARED = 256
LARGEST_CODE = 2**56

# Some variables of which at most one may be 1, and whether one must be.
Flags = tuple[Sequence[int], bool]


@dataclass(frozen=True, slots=True)
class SearchVariable:
    """It stands for one of the problem's variables, or chooses which of several `flags` is 1.

    Its value is a position in `codes`. A choice may have one position more, for none of its flags,
    and a flag that is None can never be chosen.
    """

    codes: Sequence[int]
    variable: int | None = None
    flags: Sequence[int | None] = ()

    def position_in(self, codes: Sequence[int | None]) -> int | None:
        if self.variable is not None:
            code = codes[self.variable]
            return self.codes.index(code) if code is not None and code in self.codes else None
        given = [0 if flag is None else codes[flag] for flag in self.flags]
        if 1 in given:
            return given.index(1)
        return None if None in given or len(self.codes) == len(given) else len(given)


class SearchVariables:
    """`items` are the variables, and the cells of `arrays` are numbers among them.

    The `settled` variables of the problem get none. The last item stands for nothing.
    It fills the holes where a move needs whole lines.
    """

    def __init__(
        self, problem: Problem, candidates: Iterable[Flags], settled: Collection[int]
    ) -> None:
        self.items: list[SearchVariable] = []
        self.arrays: list[VariableArray] = []
        self._domains = [each.domain.codes for each in problem.variables]
        # Moves know equal domains by their being one object.
        self._listing = cache(_listing)
        self._left = set(range(len(self._domains))).difference(problem.definitions, settled)
        flags = {at for at, each in enumerate(self._domains) if each.pairs == ((0, 1),)}
        choices = {tuple(own): must for own, must in candidates if own and flags.issuperset(own)}
        arrays = arrays_of(problem)
        for array in arrays:
            self._add_choices_along(array, choices)
        for own, must in sorted(choices.items(), key=lambda each: (not each[1], -len(each[0]))):
            # A pair that may both be 0 is a mere conflict.
            if (must or len(own) > 2) and len(own) < MOST_LISTED and self._left.issuperset(own):
                self._add_choice(own, must)
        for array in arrays:
            self._add_array(array)
        for at in sorted(self._left):
            declared = problem.stated.variables[at].domain.codes
            codes = declared if declared.size <= MOST_SHARED else self._domains[at]
            self._add(SearchVariable(self._listing(codes), at))
        self._add(SearchVariable((0,)))

    def _add(self, item: SearchVariable) -> int:
        self._left.difference_update((item.variable, *item.flags))
        self.items.append(item)
        return len(self.items) - 1

    def _add_choice(self, flags: Sequence[int | None], must: bool) -> int:
        codes = self._listing(Ranges.between(0, len(flags) - must))
        return self._add(SearchVariable(codes, None, flags))

    def _add_choices_along(
        self, array: VariableArray, choices: dict[tuple[int, ...], bool]
    ) -> None:
        """Takes the index along which most lines are choices, and then most must have a 1."""
        best, best_score, found = 0, (0.5, 0), list[tuple[list[int | None], bool | None]]()
        for axis in range(len(array.shape) if choices and len(array.shape) > 1 else 0):
            lines = [[self._open_flag(x) for x in line] for line in array.lines(axis)]
            kinds = [choices.get(tuple(sorted(x for x in own if x is not None))) for own in lines]
            score = (round(1 - kinds.count(None) / len(lines), 1), kinds.count(True))
            if score > best_score and array.shape[axis] < MOST_LISTED:
                best, best_score, found = axis, score, list(zip(lines, kinds, strict=True))
        if found:
            cells = [None if must is None else self._add_choice(line, must) for line, must in found]
            self.arrays.append(VariableArray(array.shape[:best] + array.shape[best + 1 :], cells))

    def _open_flag(self, x: int | None) -> int | None:
        return x if x is not None and x in self._left and self._domains[x].size == 2 else None

    def _add_array(self, array: VariableArray) -> None:
        present = [x for x in array.cells if x is not None and x in self._left]
        if 2 * len(present) <= len(array.cells):
            return
        domains = {self._domains[x] for x in present}
        shared = Ranges(pair for each in domains for pair in each.pairs)
        is_shared = shared.size <= min(MOST_LISTED, 4 * max(each.size for each in domains))
        cells: list[int | None] = []
        for x in array.cells:
            if x is None or x not in self._left:
                cells.append(None)
            else:
                codes = self._listing(shared if is_shared else self._domains[x])
                cells.append(self._add(SearchVariable(codes, x)))
        self.arrays.append(VariableArray(array.shape, cells))


def _listing(codes: Ranges) -> Sequence[int]:
    if not codes or max(-codes.low, codes.high) > LARGEST_CODE:
        raise UnsuitableError
    if len(codes.pairs) == 1 or codes.size > MOST_LISTED:
        return range(codes.low, codes.high + 1)
    return tuple(codes)
