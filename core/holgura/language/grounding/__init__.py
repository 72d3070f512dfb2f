"""Checks a model and spells it out as a `Problem`."""

from holgura.language.grounding.grounder import Grounder, check, ground

__all__ = ["Grounder", "check", "ground"]
