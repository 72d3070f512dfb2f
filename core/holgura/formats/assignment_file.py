"""Reads an assignment: the `--json` output of a run, or a JSON object of names and values."""

import json
from typing import Any

from holgura.base.errors import FileError
from holgura.base.messages import Message
from holgura.formats.files import FilePath, Warn, read_text
from holgura.model import Value
from holgura.model.composites import Composite


def read_assignment(path: FilePath, warn: Warn) -> dict[str, Value]:
    """Of a run's output, the last solution, or else the assignment that broke the fewest rules."""
    text = read_text(path, warn)
    try:
        found: Any = json.loads(text)
        if "status" in found and {"solutions", "solution"} & found.keys():
            listed = found.get("solutions") or [found.get("solution") or found["least_broken"]]
            found = {**listed[-1]["values"], **listed[-1].get("others", {})}
        return {name: _as_value(value) for name, value in found.items()}
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        cause = Message(
            "expected the --json output of a run with a solution, or names and values in JSON"
        )
        raise FileError(path, cause) from None


def _as_value(value: Any) -> Any:
    """A list is a set, a tuple, a string or a real's ends; the variable's domain tells which."""
    if isinstance(value, dict):
        raise TypeError
    return Composite(map(_as_value, value)) if isinstance(value, list) else value
