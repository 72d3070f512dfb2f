"""Of the solutions that differ only by a permutation of interchangeable values, keeps one.

It is the one in which those values first appear in ascending order (Law and Lee 2004).
"""

from collections.abc import Sequence

from holgura.base.checkpoint import Checkpoint
from holgura.engines.kernel.compile.global_constraints import MAX_EDGES
from holgura.engines.kernel.compile.program import Program
from holgura.language.payloads import first_appearances
from holgura.language.problem import Problem
from holgura.presolve.counts import degrees
from holgura.presolve.symmetry import interchangeable_values


class ValuePrecedence:
    """For a search that wants one best solution of a problem in normal form."""

    def __init__(self, problem: Problem, checkpoint: Checkpoint) -> None:
        self._problem = problem
        found = interchangeable_values(problem, checkpoint)
        degree = degrees(problem) if found else {}
        # The variables that a search decides first should be the ones that the order confines.
        self.classes = [
            (sorted(variables, key=lambda at: -degree[at]), values) for variables, values in found
        ]

    def imposed_on(self, source: Program) -> Program:
        program = source.copy() if self.classes else source
        for variables, values in self.classes:
            own = first_appearances(values, self._problem.variables[variables[0]].domain.codes)
            word = tuple(variables[: MAX_EDGES // len(own.moves)])
            program.used.update(word)
            program.post("RegularGraph", word, own.states, own.moves, own.start, own.accepting)
        return program

    def relabelled(self, codes: Sequence[int]) -> Sequence[int | None]:
        """The like solution that is kept, with None for the variables that others define."""
        if not self.classes:
            return codes
        defined = self._problem.definitions
        result = [None if at in defined else code for at, code in enumerate(codes)]
        for variables, values in self.classes:
            appearing = dict.fromkeys(codes[at] for at in variables if codes[at] in values)
            images = dict(zip(appearing, values, strict=False))
            for at in variables:
                result[at] = images.get(codes[at], result[at])
        return result
