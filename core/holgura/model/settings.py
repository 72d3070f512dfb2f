"""What to look for and how. Saved with a model; a call or a flag overrides any of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Literal, get_args

from holgura.base.errors import FormulaError, ModelError, Place
from holgura.base.messages import Message
from holgura.model.decimals import parse_decimal

Goal = Literal["first", "all", "count", "best"]
Method = Literal["auto", "direct", "abstraction"]
Strategy = Literal["binary", "eager", "pessimistic"]
Branching = Literal[
    "dom-wdeg", "input-order", "first-fail", "most-constraints", "average", "highest", "soft"
]
ValueOrder = Literal["auto", "smallest", "largest", "middle", "random", "lower-half", "upper-half"]
ObjectiveSearch = Literal["auto", "branch-and-bound", "bisection"]
Shaving = Literal["adaptive", "full", "off"]
Splitting = Literal[
    "smear", "round-robin", "smallest-first", "largest-first", "input-order", "random"
]

CHOICES: dict[str, tuple[str, ...]] = {
    "goal": get_args(Goal),
    "method": get_args(Method),
    "strategy": get_args(Strategy),
    "branching": get_args(Branching),
    "value_order": get_args(ValueOrder),
    "objective_search": get_args(ObjectiveSearch),
    "shaving": get_args(Shaving),
    "splitting": get_args(Splitting),
}


@dataclass(frozen=True, slots=True, kw_only=True)
class Settings:
    """`best_count`, `leximin` and `pareto` refine the goal `best`.

    `strategy`, `start_cut`, `lowest_cut` and `cut_precision` steer the abstraction method.
    `shaving`, `newton` and `relaxation` choose the contractors for reals, and `splitting` the
    real variable to split next. The goal `best` stops once `idle_limit` seconds have passed
    since its last solution; 0 is no limit. `exact` refuses proofs that rest on floating point.
    A continuous Pareto front is listed in steps of `1 / front_steps` of its extent.
    """

    goal: Goal = "best"
    best_count: int = 1
    leximin: bool = False
    pareto: bool = False
    method: Method = "auto"
    branching: Branching = "dom-wdeg"
    objective_search: ObjectiveSearch = "auto"
    strategy: Strategy = "eager"
    start_cut: Decimal | None = None
    lowest_cut: Decimal | None = None
    cut_precision: Decimal | None = None
    shaving: Shaving = "adaptive"
    newton: bool = True
    relaxation: bool = True
    splitting: Splitting = "smear"
    time_limit: float | None = None
    threads: int = 1
    seed: int = 0
    extra: Mapping[str, Any] = field(default_factory=dict, hash=False)
    idle_limit: float | None = None
    value_order: ValueOrder = "auto"
    exact: bool = False
    front_steps: int = 20

    @property
    def seeks_front(self) -> bool:
        return self.pareto and self.goal == "best"

    def __post_init__(self) -> None:
        for name, choices in CHOICES.items():
            if getattr(self, name) not in choices:
                raise _fault(
                    name,
                    Message(
                        '"{self}" is not one of {listed}',
                        self=getattr(self, name),
                        listed=", ".join(choices),
                    ),
                )
        for name in ("start_cut", "lowest_cut", "cut_precision"):
            if getattr(self, name) is not None:
                object.__setattr__(self, name, _decimal(name, getattr(self, name)))
        for name in ("time_limit", "idle_limit"):
            if (seconds := getattr(self, name)) is not None and not 0 <= seconds < float("inf"):
                cause = Message("{time_limit} is not a number of seconds", time_limit=seconds)
                raise _fault(name, cause)
        for name in ("threads", "best_count", "front_steps"):
            if getattr(self, name) < 1:
                raise _fault(name, Message("{self} must be at least 1", self=getattr(self, name)))
        if self.cut_precision is not None and self.cut_precision < 0:
            raise _fault(
                "cut_precision",
                Message("{cut_precision} must not be negative", cut_precision=self.cut_precision),
            )


def _fault(name: str, cause: str) -> ModelError:
    return ModelError(cause, Place("settings", field=name))


def _decimal(name: str, number: Decimal) -> Decimal:
    try:
        return parse_decimal(number)
    except FormulaError as error:
        raise _fault(name, error.cause) from None
