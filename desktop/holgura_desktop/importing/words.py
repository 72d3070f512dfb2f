"""What the dialog calls each kind of sheet and each column's role."""

from holgura.importing.importer import Imported
from holgura.importing.plans import Plan
from holgura_desktop.common.text import counted, number_text, sentence, shortened, tr
from holgura_desktop.document.descriptions import summary
from holgura_desktop.translation.core_messages import message_text

_MOST_NAMED, _MOST_WARNINGS = 6, 3


def kind_words() -> dict[str, str]:
    return {
        "variables": tr("Variables, one a row"),
        "constraints": tr("Constraints, one a row"),
        "table": tr("A table of combinations and their levels"),
        "matrix": tr("A matrix of levels for two variables"),
        "constants": tr("Data: named constants"),
        "lists": tr("Data: a list in each column"),
        "grid": tr("Data: one table"),
    }


def role_words() -> dict[str, str]:
    return {
        "ignore": tr("(leave out)"),
        "name": tr("Name"),
        "domain": tr("Domain"),
        "low": tr("Lowest value"),
        "high": tr("Highest value"),
        "index": tr("Index"),
        "formula": tr("Formula"),
        "left": tr("Left side"),
        "relation": tr("Relation"),
        "right": tr("Right side"),
        "penalty": tr("Penalty"),
        "repeat": tr("Repeat for"),
        "measure": tr("Measure"),
        "enabled": tr("Switched on"),
        "variable": tr("Variable"),
        "level": tr("Level"),
        "label": tr("Row labels"),
        "values": tr("Values"),
        "value": tr("Value"),
    }


def outcome(plan: Plan, imported: Imported) -> str:
    one, many = {
        "variables": (tr("{n} variable"), tr("{n} variables")),
        "constraints": (tr("{n} constraint"), tr("{n} constraints")),
        "data": (tr("{n} data item"), tr("{n} data items")),
    }[plan.section]
    lines = []
    for words, items in (
        (tr("Adds {amount}: {names}"), imported.added),
        (tr("Replaces {amount}: {names}"), imported.replaced),
    ):
        if items:
            names = "; ".join(shortened(summary(item), 40) for item in items[:_MOST_NAMED])
            more = "…" if len(items) > _MOST_NAMED else ""
            lines.append(words.format(amount=counted(len(items), one, many), names=names + more))
    return "\n".join(lines)


def warnings_text(warnings: list[str]) -> str:
    lines = [sentence(shortened(message_text(each), 200)) for each in warnings[:_MOST_WARNINGS]]
    if (rest := len(warnings) - _MOST_WARNINGS) > 0:
        lines.append(tr("and {n} more").format(n=number_text(rest)))
    return "\n".join(lines)
