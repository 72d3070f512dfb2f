"""The answer as one JSON object. Solutions come first, so that they can be printed as found."""

import json
import re
from collections.abc import Sequence
from dataclasses import asdict

from holgura.cli import console
from holgura.formats.export.solution_columns import (
    Column,
    Entry,
    SpelledColumn,
    objective_columns,
    proof_columns,
    spelled_blocks,
    valuation_column,
    variable_columns,
)
from holgura.model.decimals import decimal_text
from holgura.solving.least_broken import LeastBroken
from holgura.solving.reports import Result
from holgura.solving.solutions import Solutions

_OPENING = '{"solutions": ['
# Text in quotes is matched too, so that it can be left as it is.
_INFINITY = re.compile(r'("(?:[^"\\]|\\.)*")|Infinity')
# Decimals are exact, so they travel as text.
_json = json.JSONEncoder(default=decimal_text).encode


class JsonReport:
    """Prints nothing before the first solution, so a faulty model leaves no half an object."""

    def __init__(self) -> None:
        self._columns: list[SpelledColumn] = []
        self._template = ""
        self._opened = False

    def add(self, solutions: Solutions) -> None:
        if not self._columns:
            self._template, columns = _row_template(solutions)
            self._columns = [SpelledColumn(column, _spell) for column in columns]
        for rows in spelled_blocks(solutions, self._columns):
            lines = ",\n".join(map(self._template.__mod__, rows))
            console.write(f"{',' if self._opened else _OPENING}\n{lines}")
            self._opened = True

    def finish(self, result: Result, **more: object) -> None:
        summary: dict[str, object] = {
            "status": result.status,
            "proof": result.proof,
            "count": result.count,
            "nodes": result.nodes,
            "failures": result.failures,
            "setup_seconds": round(result.setup_seconds, 6),
            "seconds": round(result.seconds, 6),
            **more,
        }
        if result.interruption:
            summary["interruption"] = result.interruption
        if result.bound is not None:
            summary["bound"] = result.bound
        if result.objective_bounds:
            summary["objective_bounds"] = result.objective_bounds
        if result.runaways:
            summary["runaways"] = result.runaways
        if result.least_broken is not None:
            summary["least_broken"] = _least_broken(result.least_broken)
        if result.iterations:
            summary["iterations"] = [asdict(iteration) for iteration in result.iterations]
        opening = "\n" if self._opened else _OPENING
        console.write_lines(f"{opening}], {_json(summary).removeprefix('{')}")


def _least_broken(nearest: LeastBroken) -> dict[str, object]:
    """A violation that is infinite, or that a table does not have, is null."""
    broken = [
        {
            "constraint": each.label,
            "violation": each.violation if isinstance(each.violation, int) else None,
        }
        for each in nearest.broken
    ]
    return {"values": nearest.values, "broken": broken}


def _spell(entry: Entry) -> str:
    """JSON has no word for infinity, but every reader takes 1e999 for it."""
    text = _json(entry)
    return (
        _INFINITY.sub(lambda found: found[1] or "1e999", text) if isinstance(entry, tuple) else text
    )


def _row_template(solutions: Solutions) -> tuple[str, list[Column]]:
    """A solution's object with a `%s` for each of the columns."""
    problem = solutions.problem
    shown = variable_columns(solutions, solutions.shown_variables)
    hidden = sorted(set(range(len(problem.variables))).difference(solutions.shown_variables))
    others = variable_columns(solutions, hidden)
    objectives = objective_columns(solutions)
    parts = [f'"values": {_object_template(shown)}', '"valuation": %s']
    if objectives:
        parts.append(f'"objectives": [{", ".join(["%s"] * len(objectives))}]')
    proofs = proof_columns(solutions)
    parts += (f'"{column.heading}": %s' for column in proofs)
    if problem.interest:
        parts.append(f'"others": {_object_template(others)}')
    return "{" + ", ".join(parts) + "}", [
        *shown,
        valuation_column(solutions),
        *objectives,
        *proofs,
        *others,
    ]


def _object_template(columns: Sequence[Column]) -> str:
    keys = (_json(column.heading).replace("%", "%%") for column in columns)
    return "{" + ", ".join(f"{key}: %s" for key in keys) + "}"
