"""The strongest inference on domains: keep exactly the values that are in some solution."""

from holgura.textbook.backtracking import Backtracking
from holgura.textbook.looking import CheckForward
from holgura.textbook.network import ConstraintNetwork
from holgura.textbook.options import Options
from holgura.textbook.state import Event, State, Steps


def minimal_domains(network: ConstraintNetwork, options: Options) -> Steps:
    """One search per value, except that a solution vouches for all the values in it."""
    state = State.initial(network)
    vouched: set[tuple[int, int]] = set()
    for variable in network.variables:
        for value in state.domains[variable]:
            if (variable, value) in vouched:
                continue
            trial = State(state.domains)
            trial.restrict(variable, [value])
            search = Backtracking(network, Options(variable_order="mrv"), CheckForward)
            witness = next((s for s in search.search(trial) if s.event is Event.SOLUTION), None)
            if witness is None:
                yield state.remove(variable, [value])
            else:
                vouched.update(witness.assignment.items())
                yield state.step(Event.KEEP, variable)
        if not state.domains[variable]:
            return
