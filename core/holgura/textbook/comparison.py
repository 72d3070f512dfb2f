"""Runs several algorithms on one model, the real engine among them, and tabulates the effort."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any, Literal

from holgura.base.errors import HolguraError
from holgura.base.messages import Message
from holgura.formats.export.csv_writer import CsvWriter
from holgura.formats.files import FilePath, replacing
from holgura.model import Model
from holgura.model.items import Cell
from holgura.model.settings import CHOICES
from holgura.run import Run
from holgura.textbook.catalogue import ALGORITHMS, require_known, run
from holgura.textbook.network import Checkpoint, UnsuitableModelError
from holgura.textbook.options import Options
from holgura.textbook.orders import VALUE_ORDERS, VARIABLE_ORDERS

ENGINE = "engine"
USUAL_ENTRIES = ("bt", "bj", "cbj", "fc", "fc:mrv", "mac", ENGINE)
HEADINGS = (
    "algorithm",
    "status",
    "solutions",
    "nodes",
    "checks",
    "failures",
    "messages",
    "seconds",
)

Goal = Literal["first", "all", "best"]


@dataclass(frozen=True, slots=True)
class Entry:
    """A textbook algorithm with its variable and value order, as in `fc:mrv:min-conflicts`.

    Or the engine with its branching and method, as in `engine:first-fail:direct`. An empty
    choice is the default.
    """

    algorithm: str
    first: str = ""
    second: str = ""

    def __post_init__(self) -> None:
        require_known(self.algorithm, [*ALGORITHMS, ENGINE], Message("an algorithm"))
        if self.algorithm == ENGINE:
            kinds = [
                (CHOICES["branching"], Message("a branching rule")),
                (CHOICES["method"], Message("a method")),
            ]
        else:
            kinds = [
                ((*VARIABLE_ORDERS,), Message("a variable order")),
                ((*VALUE_ORDERS,), Message("a value order")),
            ]
            chosen = ALGORITHMS[self.algorithm]
            if self.first and not chosen.orders_variables:
                raise HolguraError(
                    Message("{algorithm} takes no variable order", algorithm=self.algorithm)
                )
            if self.second and not chosen.orders_values:
                raise HolguraError(
                    Message("{algorithm} takes no value order", algorithm=self.algorithm)
                )
        for choice, (known, what) in zip((self.first, self.second), kinds, strict=True):
            if choice:
                require_known(choice, known, what)

    @classmethod
    def parse(cls, text: str) -> "Entry":
        return cls(*text.split(":", 2))

    def __str__(self) -> str:
        return f"{self.algorithm}:{self.first}:{self.second}".rstrip(":")


@dataclass(frozen=True, slots=True)
class Row:
    """None stands for a measure that does not apply. `note` says why an entry fell short."""

    entry: Entry
    status: str
    solutions: int | None = None
    nodes: int | None = None
    checks: int | None = None
    failures: int | None = None
    messages: int | None = None
    seconds: float | None = None
    note: str = ""

    def cells(self) -> list[Cell]:
        """One for each of `HEADINGS`."""
        counts = (self.solutions, self.nodes, self.checks, self.failures, self.messages)
        seconds: Cell = "" if self.seconds is None else Decimal(f"{self.seconds:.4f}")
        return [str(self.entry), self.status, *("" if n is None else n for n in counts), seconds]


def compare(
    model: Model,
    entries: Iterable[Entry | str] = USUAL_ENTRIES,
    *,
    goal: Goal = "first",
    time_limit: float = 10,
    seed: int = 0,
    checkpoint: Checkpoint = lambda: None,
) -> Iterator[Row]:
    """A row per entry, as each one ends. The time limit applies to each."""
    parsed = [Entry.parse(each) if isinstance(each, str) else each for each in entries]
    # Textbook algorithms list whole assignments, so the engine must count the same things.
    settings = replace(model.settings, time_limit=time_limit, seed=seed, threads=1)
    model = replace(model, interest=(), settings=settings)
    for entry in parsed:
        try:
            runner = _run_engine if entry.algorithm == ENGINE else _run_textbook
            yield runner(model, entry, goal, checkpoint)
        except UnsuitableModelError as error:
            yield Row(entry, "refused", note=error.cause)


def write_comparison(rows: Sequence[Row], path: FilePath) -> None:
    with replacing(path) as file:
        writer = CsvWriter(file)
        writer.write_headings([*HEADINGS, "note"])
        writer.write_rows([[*map(writer.spell, (*row.cells(), row.note))] for row in rows])
        writer.close()


def _run_textbook(model: Model, entry: Entry, goal: Goal, checkpoint: Checkpoint) -> Row:
    if goal == "best":
        raise UnsuitableModelError(
            Message("textbook algorithms solve at the cut and do not optimise")
        )
    options = Options(
        variable_order=entry.first or "input",
        value_order=entry.second or "input",
        seed=model.settings.seed,
    )
    found = run(
        model,
        entry.algorithm,
        options,
        goal="first" if goal == "first" else "count",
        time_limit=model.settings.time_limit,
        checkpoint=checkpoint,
    )
    messages = found.messages if ALGORITHMS[entry.algorithm].family == "agents" else None
    effort = (found.nodes, found.checks, found.failures, messages, found.seconds)
    return Row(
        entry, found.status, found.count, *effort, Message("time limit") if found.timed_out else ""
    )


def _run_engine(model: Model, entry: Entry, goal: Goal, checkpoint: Checkpoint) -> Row:
    choices: dict[str, Any] = {
        "goal": "count" if goal == "all" else goal,
        "branching": entry.first or model.settings.branching,
        "method": entry.second or model.settings.method,
    }
    solving = Run(model, replace(model.settings, **choices))
    solving.start()
    try:
        while not solving.wait(0.02):
            checkpoint()
    finally:
        solving.stop()
        solving.wait()
    if (result := solving.result) is None:
        assert solving.error is not None
        raise solving.error
    effort = (result.nodes, None, result.failures, None, result.seconds)
    return Row(
        entry,
        result.status,
        result.count,
        *effort,
        Message("time limit") if result.interruption == "time limit" else result.interruption or "",
    )
