"""The choices that steer a textbook algorithm."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True, slots=True, kw_only=True)
class Options:
    """Each algorithm reads the options that concern it.

    `agents` shares the variables out in equal runs, and 0 gives each an agent of its own.
    `owners` overrides that: it maps a variable's name to its agent's number, from 1.
    `k` is the level of k-consistency.
    """

    variable_order: str = "input"
    value_order: str = "input"
    seed: int = 0
    most_moves: int = 2000
    agents: int = 0
    owners: Mapping[str, int] = field(default_factory=dict, hash=False)
    k: int = 4
