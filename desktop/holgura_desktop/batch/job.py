"""Reads and solves the models of a batch. Safe on any thread."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path

import holgura
from holgura import Cluster, HolguraError, Model, Result
from holgura.api import with_overrides
from holgura.batch import Batch, Outcome
from holgura.formats.export.csv_writer import CsvWriter
from holgura.formats.files import replacing
from holgura.model.items import Cell
from holgura_desktop.translation.core_messages import error_text

# A model's name, and the model or its file.
Source = tuple[str, Model | Path]

_HEADINGS = ("model", "cut", "status", "count", "valuation", "nodes", "seconds", "fault")


@dataclass(frozen=True, slots=True)
class Line:
    """What is kept of one run: a batch must not hold on to every run's solutions."""

    name: str
    cut: Decimal | None
    status: str = ""
    count: int | None = None
    valuation: Decimal | None = None
    nodes: int | None = None
    seconds: float | None = None
    fault: str = ""
    # The file keeps `fault`, in English like its other words.
    shown_fault: str = ""

    def cells(self) -> list[Cell | float]:
        figures = (self.count, self.valuation, self.nodes, self.seconds)
        cells = (self.name, self.cut, self.status, *figures, self.fault)
        return ["" if cell is None else cell for cell in cells]


@dataclass(slots=True)
class BatchJob:
    """`lines` grows as the runs end. With no `cuts`, each model keeps its own."""

    sources: Sequence[Source]
    cuts: Sequence[Decimal]
    time_limit: float | None
    threads: int
    cluster: Cluster | None
    lines: list[Line] = field(default_factory=list)
    _stopped: bool = False
    _batch: Batch | None = None

    def stop(self) -> None:
        self._stopped = True
        if self._batch is not None:
            self._batch.stop()

    def run(self) -> None:
        runs = [run for source in self.sources for run in self._runs(*source)]
        self._batch = Batch([model for _, model in runs], self.threads, self.cluster)
        if self._stopped:
            self._batch.stop()
        for (name, model), outcome in zip(runs, self._batch, strict=True):
            self.lines.append(_line(name, model.cut, outcome))

    def _runs(self, name: str, source: Model | Path) -> list[tuple[str, Model]]:
        try:
            model = holgura.load(source, lambda _: None) if isinstance(source, Path) else source
        except HolguraError as error:
            self.lines.append(_line(name, None, error))
            return []
        # A line has no room for a list of solutions.
        goal = "count" if model.settings.goal == "all" else None
        cuts: Sequence[Decimal | None] = self.cuts or [None]
        return [
            (name, with_overrides(model, cut, goal=goal, time_limit=self.time_limit))
            for cut in cuts
        ]


def _line(name: str, cut: Decimal | None, outcome: Outcome) -> Line:
    if not isinstance(outcome, Result):
        return Line(name, cut, fault=str(outcome), shown_fault=error_text(outcome))
    best = outcome.solutions[-1].valuation if outcome.solutions else None
    seconds = round(outcome.seconds, 6)
    return Line(name, cut, outcome.status, outcome.count, best, outcome.nodes, seconds)


def write_lines(lines: Sequence[Line], path: Path) -> None:
    with replacing(path) as file:
        writer = CsvWriter(file)
        writer.write_headings(_HEADINGS)
        # As a decimal, a count of thousands of digits is not held to Python's limit on integers.
        rows = ([Decimal(c) if isinstance(c, int) else c for c in line.cells()] for line in lines)
        writer.write_rows([list(map(writer.spell, cells)) for cells in rows])
        writer.close()
