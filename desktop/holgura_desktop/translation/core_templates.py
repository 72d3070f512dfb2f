"""Collects the template of each `Message` in the source."""

import ast
import re
from pathlib import Path

import holgura
import holgura_desktop

# Cython is not Python's grammar, so calls are found by their text, in both.
_LITERAL = r"""r?(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')"""
_CALL = re.compile(rf"(?<![\w`])Message\(\s*((?:{_LITERAL}\s*)+)[,)]")
_PLACE = re.compile(r"\{[^{}]*\}")


def core_templates() -> set[str]:
    """A template with no words of its own needs no translation, nor does the command line."""
    core = Path(holgura.__file__).parent
    paths = [*core.rglob("*.py"), *core.rglob("*.pyx")]
    paths += Path(holgura_desktop.__file__).parent.rglob("*.py")
    templates = {
        ast.literal_eval(f"({literals})")
        for path in paths
        if not path.is_relative_to(core / "cli")
        for literals in _CALL.findall(path.read_text("utf-8"))
    }
    return {each for each in templates if any(map(str.isalpha, _PLACE.sub("", each)))}
