"""Measures global constraints for the local search, with the kernel's own propagators.

Each gets variables of its own in one store. Fixing them and propagating gives its violation.
"""

from collections.abc import Callable

from holgura.engines.kernel.compile.build import instantiate
from holgura.engines.kernel.compile.global_constraints import GlobalPoster
from holgura.engines.kernel.compile.linear import Linear, LinearPoster
from holgura.engines.kernel.compile.program import Program
from holgura.engines.kernel.propagator import Propagator
from holgura.engines.kernel.store import Store
from holgura.language.terms import Op, Term
from holgura.presolve.losses import Losses


class OracleBuilder:
    def __init__(self, losses: Losses, checkpoint: Callable[[], None]) -> None:
        self._program = Program(losses.problem, losses)
        self._linear = LinearPoster(self._program)
        self._checkpoint = checkpoint

    def add(self, atom: Term) -> list[int]:
        """The variable for each argument, and last the one that takes the violation or loss."""
        linear = self._linear
        own = {arg: linear.new_variable(arg.low, arg.high) for arg in dict.fromkeys(atom.args)}
        arguments = [own[arg] for arg in atom.args]
        if atom.op is not Op.LEVELS:
            poster = GlobalPoster(linear, lambda arg: Linear.of(own[arg]), self._checkpoint)
            return [*arguments, poster.violation(atom)]
        table = self._program.losses.table(atom.levels)
        loss = linear.new_variable(0, table.largest)
        rows, losses = tuple(table.rows), tuple(table.rows.values())
        self._program.post("CompactTable", arguments, rows, losses, table.default, loss)
        return [*arguments, loss]

    def finish(self) -> tuple[Store, list[Propagator]]:
        return instantiate(self._program, self._checkpoint)
