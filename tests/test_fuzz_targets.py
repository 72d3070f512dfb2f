"""Replays the inputs that once broke a parser, and keeps the harness able to notice a fault."""

from dataclasses import replace
from pathlib import Path
from random import Random

import pytest

import properties
from grammar import OPERANDS, random_formula
from holgura.language.evaluation import evaluate
from holgura.language.syntax.parser import parse
from seeds import seeds_for
from targets import TARGETS

REGRESSIONS = sorted((Path(__file__).parent.parent / "fuzz" / "regressions").glob("*/*"))


@pytest.mark.parametrize("path", REGRESSIONS, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_an_input_that_broke_a_parser(path):
    TARGETS[path.parent.name](path.read_bytes())


@pytest.mark.parametrize("target", sorted(set(TARGETS) - {"records", "cells", "column", "dates"}))
def test_a_seed_of_each_target_gets_as_far_as_solving(target, monkeypatch):
    solved = []
    monkeypatch.setattr(properties, "_check_answer", solved.append)
    TARGETS[target](seeds_for(target)[0])
    assert solved


def test_a_save_that_loses_something_is_noticed(monkeypatch):
    whole = properties.project_text
    monkeypatch.setattr(properties, "project_text", lambda model: whole(replace(model, cut=None)))
    with pytest.raises(AssertionError, match="reads back as another"):
        TARGETS["wcsp"](seeds_for("wcsp")[0])


def test_a_solution_that_the_evaluator_rejects_is_noticed(monkeypatch):
    monkeypatch.setattr(properties, "_SECONDS", None)
    monkeypatch.setattr(evaluate, "valuation", lambda problem, codes: None)
    with pytest.raises(AssertionError, match="rejects a solution"):
        TARGETS["col"](seeds_for("col")[0])


def test_random_formulas_parse_and_break_nothing():
    chance = Random(1)
    for _ in range(150):
        text = random_formula(OPERANDS["formula"], chance)
        parse(text)
        TARGETS["formula"](text.encode())
