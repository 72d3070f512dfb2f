"""Whatever a model can hold is reached through the window, and is undone, saved and exported."""

from dataclasses import fields, replace

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QAbstractButton, QComboBox

import holgura
from desktop.user import read_csv
from holgura import (
    Constraint,
    Data,
    Definition,
    Model,
    NamedDomain,
    Objective,
    Settings,
    Table,
    Variable,
)
from holgura.editing.edits import SECTION_OF, SENTENCE_SECTIONS, Ref
from holgura_desktop.forms.grid import Grid

MODEL = Model(
    semiring="fuzzy",
    data=[Data("d", [1, 2])],
    domains=[NamedDomain("Size", "chain(small, large)")],
    definitions=[Definition("twice", ["a"], "2 * a")],
    variables=[Variable("x", "1..3", position=(0, 0)), Variable("r", "[0, 1]", position=(400, 0))],
    constraints=[
        Constraint("x < 3", penalty=0.5, position=(0, 200)),
        Constraint(table=Table(["x"], [[1, 0.5]], "allowed"), position=(400, 200)),
    ],
    objectives=[Objective("minimize", "x")],
)


def set_to(user, widget, value):
    if isinstance(widget, QComboBox):
        user.choose(widget, value)
    elif isinstance(widget, QAbstractButton):
        user.click(widget)
    elif isinstance(widget, Grid):
        user.fill_cell(widget, 0, 0, value)
    else:
        user.fill(widget, value)


def row(key, value="", part=""):
    """Sets a row of the form, or one part of a row that has several."""

    def act(user):
        widget = user.form.field(key)
        for name in filter(None, part.split(".")):
            widget = getattr(widget, name)
        set_to(user, widget, value)

    return act


def toolbar(key, value):
    return lambda user: set_to(user, getattr(user.window.toolbar, key), value)


def option(key, value=""):
    def act(user):
        user.window.shell.show_dock("options")
        user.window.forms.options.reveal(key)
        set_to(user, user.window.forms.options.field(key), value)

    return act


def keys(combination):
    return lambda user: user.press(combination)


def drag_the_selection(user):
    start = user.on_screen(user.canvas.diagram.nodes[user.document.selection[0]].centre)
    user.drag(start, start + QPoint(70, 0))


def steps(*acts):
    return lambda user: [act(user) for act in acts]


WEIGHTED = toolbar("semiring", "weighted")
SETTINGS = {
    "best_count": "3",
    "leximin": "",
    "pareto": "",
    "front_steps": "5",
    "method": "abstraction",
    "branching": "first-fail",
    "value_order": "largest",
    "objective_search": "bisection",
    "strategy": "binary",
    "start_cut": "0.5",
    "lowest_cut": "0.2",
    "cut_precision": "0.1",
    "shaving": "off",
    "newton": "",
    "relaxation": "",
    "splitting": "random",
    "time_limit": "2.5",
    "idle_limit": "4",
    "threads": "2",
    "seed": "7",
    "exact": "",
}
WAYS = {
    Model: {
        "name": row("name", "Plan"),
        "description": row("description", "Notes"),
        "semiring": WEIGHTED,
        "own_semiring": toolbar("semiring", "own"),
        "cut": toolbar("cut", "0.5"),
        "offset": steps(WEIGHTED, row("offset", "7")),
        "maximize": steps(WEIGHTED, row("maximize")),
        "precision": row("precision", "0.01"),
        "interest": row("interest", "x"),
        "variables": keys("Ctrl+1"),
        "constraints": keys("Ctrl+3"),
        "objectives": keys("Ctrl+4"),
        "data": keys("Ctrl+5"),
        "definitions": keys("Ctrl+6"),
        "domains": keys("Ctrl+7"),
        "settings": toolbar("goal", "count"),
    },
    Settings: {
        "goal": toolbar("goal", "first"),
        **{key: option(key, value) for key, value in SETTINGS.items()},
    },
    Variable: {
        "name": row("name", "s"),
        "domain": row("domain", "4", "high"),
        "index": row("index", "1", "count"),
        "precision": row("precision", "0.1"),
        "position": drag_the_selection,
    },
    Constraint: {
        "formula": row("formula", "member", "kind"),
        "table": row("formula", "table", "kind"),
        "name": row("name", "low"),
        "penalty": row("penalty", "0.2"),
        "measure": row("measure", "flat"),
        "repeat": row("repeat", "i in 1..2"),
        "propagation": row("propagation", "bounds"),
        "enabled": row("enabled"),
        "position": drag_the_selection,
    },
    Table: {
        "scope": row("formula", "r", "editor.scope"),
        "rows": row("formula", "2", "editor.grid"),
        "default": row("formula", "0.1", "editor.default"),
    },
    Data: {
        "name": row("name", "e"),
        "value": row("list", "5"),
        "formula": steps(row("holds", "formula"), row("formula", "2 + 2")),
        "index": row("index", "1", "count"),
    },
    Definition: {
        "name": row("name", "double"),
        "parameters": row("parameters", "a, b"),
        "formula": row("formula", "a + a"),
        "domains": row("domains", "1..3"),
        "result": row("result", "1..6"),
        "rows": steps(row("tabled"), row("rows", "1")),
    },
    Objective: {"sense": row("sense", "maximize"), "formula": row("formula", "-x")},
    NamedDomain: {"name": row("name", "Bulk"), "formula": row("formula", "lattice", "kind")},
}


def subject(kind):
    """What to select, and how to read the part of the model that its form then edits."""
    if kind is Table:
        return [Ref("constraints", 1)], lambda model: model.constraints[1].table
    if kind not in SECTION_OF:
        return [], lambda model: model.settings if kind is Settings else model
    ref = Ref(SECTION_OF[kind], int(kind is Variable))
    return [ref], lambda model: getattr(model, ref.section)[ref.at]


@pytest.mark.parametrize("kind", WAYS, ids=lambda kind: kind.__name__)
def test_every_field_is_edited_undone_redone_saved_and_reopened(user, kind):
    # `extra` holds the keys of a file that this version does not know.
    # `plan` and `waived` are edited in the plan's view, which test_plan.py drives.
    elsewhere = {"extra", "plan", "waived", *SENTENCE_SECTIONS}
    assert set(WAYS[kind]) == {each.name for each in fields(kind)} - elsewhere
    (selection, read), path = subject(kind), user.open(MODEL)
    for name, act in WAYS[kind].items():
        user.document.load(MODEL, path)
        user.document.select(selection)
        user.settle()
        act(user)
        edited, history = user.model, user.document.history
        assert getattr(read(edited), name) != getattr(read(MODEL), name), name
        for _ in range(history.count()):
            user.press("Ctrl+Z")
        assert user.model == MODEL, name
        for _ in range(history.count()):
            user.press("Ctrl+Shift+Z")
        assert user.model == edited, name
        user.press("Ctrl+S")
        assert holgura.load(path) == edited, name
        assert user.window.storage.open(path)
        assert getattr(read(user.model), name) == getattr(read(edited), name), name


def test_every_section_of_a_model_is_covered():
    """Those of sentences need tables to speak of, and are in `test_workbooks.py`."""
    assert {kind for kind in SECTION_OF if SECTION_OF[kind] not in SENTENCE_SECTIONS} <= set(WAYS)


def domain(kind, **parts):
    fills = (row("domain", text, part) for part, text in parts.items())
    return steps(row("domain", kind, "kind"), *fills)


def named(formula):
    def define(user):
        user.document.edit("Define", replace(user.model, domains=[NamedDomain("D", formula)]))

    return steps(define, domain("formula", formula="D"))


KINDS_OF_VARIABLE = {
    "whole": (domain("range", low="-1", high="0"), "v < 0", [["-1"]]),
    "names": (domain("list", listed="red, dark blue"), "v != red", [["dark blue"]]),
    "truth": (domain("truth"), "not v", [["false"]]),
    "real": (domain("real", low="0", high="1"), "2 * v = 1", [["0.5", "0.5"]]),
    "set": (domain("set", possible="1, 2", required="2"), "card(v) = 2", [["{1, 2}"]]),
    "array": (row("index", "1", "count"), "sum(v) = 4", [["1"] * 4]),
    "chain": (named("chain(low, high)"), "v > low", [["high"]]),
    "lattice": (named("lattice(a < b < d, a < c < d)"), "v > b and v > c", [["d"]]),
    "product": (named("product(1..2, 1..2)"), "v >= (2, 1)", [["(2, 1)"], ["(2, 2)"]]),
}


@pytest.mark.parametrize("kind", KINDS_OF_VARIABLE)
def test_each_kind_of_variable_is_drawn_solved_and_exported(user, kind):
    give_domain, formula, expected = KINDS_OF_VARIABLE[kind]
    user.press("Ctrl+1")
    user.type("v")
    give_domain(user)
    user.press("Ctrl+3")
    user.choose(user.form.rule.kind, "formula")
    user.fill(user.form.rule.editor, formula)
    user.solve("all")
    headings, *written = read_csv(user.export())
    assert len(user.rows()) == len(expected)
    assert sorted(cells[: headings.index("valuation")] for cells in written) == expected
