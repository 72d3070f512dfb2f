"""Classic algorithms in plain Python, as streams of steps. Start reading at `backtracking`."""

from holgura.textbook.catalogue import ALGORITHMS, Outcome, run, steps
from holgura.textbook.comparison import Entry, Row, compare, write_comparison
from holgura.textbook.encodings import dual_encoding, hidden_encoding
from holgura.textbook.narrowing.boxes import BoxEvent, BoxNetwork, BoxStep
from holgura.textbook.narrowing.methods import NARROWING_METHODS, narrowing_steps
from holgura.textbook.network import ConstraintNetwork as Network
from holgura.textbook.network import UnsuitableModelError
from holgura.textbook.options import Options
from holgura.textbook.orders import VALUE_ORDERS, VARIABLE_ORDERS
from holgura.textbook.state import Event, Step

__all__ = [
    "ALGORITHMS",
    "NARROWING_METHODS",
    "VALUE_ORDERS",
    "VARIABLE_ORDERS",
    "BoxEvent",
    "BoxNetwork",
    "BoxStep",
    "Entry",
    "Event",
    "Network",
    "Options",
    "Outcome",
    "Row",
    "Step",
    "UnsuitableModelError",
    "compare",
    "dual_encoding",
    "hidden_encoding",
    "narrowing_steps",
    "run",
    "steps",
    "write_comparison",
]
