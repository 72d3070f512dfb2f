"""The kinds of value that a term can have."""

from enum import Enum

from holgura.base.messages import Message


class Kind(Enum):
    """Each value is the wording that error messages use."""

    INTEGER = Message("a whole number")
    TRUTH = Message("a truth value")
    NAME = Message("a named value")
    REAL = Message("a decimal number")

    # Kinds are part of many keys, and an enum's own hash is a call of Python code.
    __hash__ = object.__hash__
