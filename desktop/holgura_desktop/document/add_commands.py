"""The Add menu: a command for each kind of item."""

from collections.abc import Callable
from functools import partial

from holgura.model.items import Position
from holgura_desktop.common.text import tr
from holgura_desktop.document.editor import Editor
from holgura_desktop.shell.shell import Shell


def add_item_commands(shell: Shell, editor: Editor, free_spot: Callable[[], Position]) -> None:
    add = partial(shell.add_command, "add/items")
    variable = add(
        tr("&Variable"),
        tr("Add a variable"),
        lambda: editor.add_variable(free_spot()),
        "Ctrl+1",
        icon="variable",
    )
    array = add(
        tr("&Array of variables"),
        tr("Add many variables with one domain"),
        lambda: editor.add_array(free_spot()),
        "Ctrl+2",
        icon="grid",
    )
    tip = tr("Add a constraint on the selected variables")
    constraint = add(tr("Co&nstraint"), tip, editor.add_constraint, "Ctrl+3", icon="link-variant")
    shell.menus.add("context/add", variable, array, constraint)
    tip = tr("Add something to minimise or maximise")
    add(tr("&Objective"), tip, editor.add_objective, "Ctrl+4", icon="bullseye-arrow")
    tip = tr("Add a constant, a set, a list or a table")
    add(tr("&Data"), tip, editor.add_data, "Ctrl+5", icon="table")
    tip = tr("Add a named formula with parameters")
    add(tr("De&finition"), tip, editor.add_definition, "Ctrl+6", icon="function-variant")
    tip = tr("Add a kind of value of your own: ordered names, a lattice, a product")
    add(tr("Do&main"), tip, editor.add_domain, "Ctrl+7", icon="graph-outline")
