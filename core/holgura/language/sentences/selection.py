"""Some of what a decision assigns, and the formulas that count it.

An assignment has a row on each axis: a person, a day and a shift. The axes that index the
decision are looped over, and those that are chosen are tested.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from holgura.language.sentences.decisions import Decided
from holgura.language.sentences.nouns import Noun


@dataclass(frozen=True, slots=True)
class Axis:
    """`index` is its word in loops. `decided` is set if its row is chosen."""

    name: str
    noun: Noun
    index: str
    rows: str
    decided: Decided | None = None


@dataclass(frozen=True, slots=True)
class Selection:
    """For each axis by name, `fixed` is the one row meant, and `within` the sets it must be in."""

    decided: Decided
    axes: Sequence[Axis]
    none: str = ""
    fixed: Mapping[str, str] = field(default_factory=dict)
    within: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    named: tuple[str, ...] = ()

    def naming(self, word: str, row: str) -> "Selection":
        """Works a row out once, before the loops that would each work it out again."""
        return replace(self, named=(*self.named, f"{word} in [{row}]"))

    @property
    def has_loops(self) -> bool:
        return any(axis.name not in self.fixed for axis in self.indices)

    def at(self, axis: Axis, row: str) -> "Selection":
        if axis.name in self.fixed:
            return self.among(axis, f"{{{row}}}")
        return replace(self, fixed={**self.fixed, axis.name: row})

    def among(self, axis: Axis, rows: str) -> "Selection":
        sets = (*self.within.get(axis.name, ()), rows)
        return replace(self, within={**self.within, axis.name: sets})

    def looping(self, axis: Axis) -> tuple[str, "Selection"]:
        """A loop over the rows that are selected, and the selection inside that loop."""
        others = {name: sets for name, sets in self.within.items() if name != axis.name}
        inside = replace(self, within=others).at(axis, axis.index)
        return f"{axis.index} in {self._set(axis) or axis.rows}", inside

    def looping_over(self, axes: Sequence[Axis]) -> tuple[list[str], "Selection"]:
        """The same for those of these axes that are not fixed yet."""
        loops, inside = list(self.named), replace(self, named=())
        for axis in axes:
            if axis.name not in self.fixed:
                loop, inside = inside.looping(axis)
                loops.append(loop)
        return loops, inside

    @property
    def indices(self) -> list[Axis]:
        return [axis for axis in self.axes if axis.decided is None]

    def value(self, decided: Decided) -> str:
        """The variable, once every index is fixed."""
        return decided.element([self.fixed[axis.name] for axis in self.indices])

    def tests(self) -> list[tuple[str, str]]:
        """What must hold once every index is fixed, each with its opposite."""
        found = []
        for axis in self.axes:
            row = self.fixed.get(axis.name, "")
            subject = row if axis.decided is None else self.value(axis.decided)
            if row and axis.decided is not None:
                found.append((f"{subject} = {row}", f"{subject} != {row}"))
            if rows := self._set(axis):
                found.append((f"{subject} in {rows}", f"not {subject} in {rows}"))
        own = [axis.name for axis in self.axes if axis.decided is self.decided]
        value = self.value(self.decided)
        if self.decided.kind == "choice" and self.decided.chosen is None:
            found.append((value, f"not {value}"))
        elif self.none and not any(name in self.fixed or name in self.within for name in own):
            found.append((f"{value} != {self.none}", f"{value} = {self.none}"))
        return found

    def count(self) -> str:
        loops, inside = self.looping_over(self.indices)
        return f"count({', '.join(loops)})({inside.any()})" if loops else f"({inside.any()})"

    def any(self) -> str:
        loops, inside = self.looping_over(self.indices)
        test = " and ".join(holds for holds, _ in inside.tests()) or "1 = 1"
        return f"exists({', '.join(loops)})({test})" if loops else test

    def not_any(self) -> str:
        loops, inside = self.looping_over(self.indices)
        tests = [] if loops else inside.tests()
        return tests[0][1] if len(tests) == 1 else f"not ({self.any()})"

    def _set(self, axis: Axis) -> str:
        return " intersect ".join(self.within.get(axis.name, ()))
