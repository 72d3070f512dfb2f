"""Temporal networks: what the gap between two events can be."""

from holgura.temporal.gaps import Gap, Gaps
from holgura.temporal.network import ORIGIN
from holgura.temporal.network import GapNetwork as Network
from holgura.temporal.relations import Relation, Relations, composition_table

__all__ = ["ORIGIN", "Gap", "Gaps", "Network", "Relation", "Relations", "composition_table"]
