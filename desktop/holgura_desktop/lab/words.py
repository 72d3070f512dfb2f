"""What the lab calls the algorithms and their options."""

from holgura.explain.members import rule_text
from holgura.language.terms import Kind, Op, Term
from holgura.model import Constraint
from holgura.textbook.comparison import ENGINE, Entry
from holgura.textbook.network import ConstraintNetwork, Rule
from holgura_desktop.common.setting_words import setting_choices
from holgura_desktop.common.text import (
    constraint_text,
    formula_lines,
    level_text,
    shortened,
    tr,
    with_printed_signs,
)
from holgura_desktop.translation.core_messages import message_text

_LINE_LETTERS = 22


def algorithm_words() -> dict[str, tuple[str, str]]:
    """Each algorithm's title, and its idea in one sentence."""
    return {
        "gt": (tr("Generate and test"), tr("Assigns every variable, and only then checks.")),
        "bt": (tr("Backtracking"), tr("Checks each new value against the earlier ones.")),
        "bj": (tr("Backjumping"), tr("From a dead end, jumps to the latest variable in conflict.")),
        "cbj": (
            tr("Conflict-directed backjumping"),
            tr("Carries the conflicts back with it, so it can jump again."),
        ),
        "learning": (tr("Nogood learning"), tr("Backjumps, and remembers why it had to.")),
        "fc": (tr("Forward checking"), tr("Removes future values that clash with the new one.")),
        "mfc": (
            tr("Minimal forward checking"),
            tr("Looks ahead only until each future variable has one good value."),
        ),
        "fc-cbj": (tr("Forward checking with CBJ"), tr("Looks ahead, and jumps back.")),
        "efc": (
            tr("Extended forward checking"),
            tr("Keeps a value that failed at once out until the search goes back far enough."),
        ),
        "cffc": (
            tr("Conflict-based forward checking"),
            tr("Remembers whom each failed value blames, and jumps back."),
        ),
        "mac": (tr("Maintained arc consistency"), tr("Propagates fully after each assignment.")),
        "nc": (tr("Node consistency"), tr("Applies the constraints on a single variable.")),
        "ac": (tr("Arc consistency"), tr("Keeps the values that every constraint supports.")),
        "bounds": (tr("Bounds consistency"), tr("Questions only least and greatest values.")),
        "dac": (
            tr("Directional arc consistency"),
            tr("Gives each value support among the later variables, in one pass."),
        ),
        "pc": (tr("Path consistency"), tr("Forbids pairs that no third variable goes with.")),
        "kc": (
            tr("Strong 4-consistency"),
            tr("Forbids the values of up to three variables that a further one cannot join."),
        ),
        "minimal": (tr("Minimal domains"), tr("Keeps exactly the values that are in a solution.")),
        "hill-climbing": (tr("Hill climbing"), tr("Makes the best repair; restarts when stuck.")),
        "tabu": (tr("Tabu search"), tr("Makes the best move that undoes no recent one.")),
        "annealing": (tr("Simulated annealing"), tr("Accepts bad moves less and less often.")),
        "genetic": (tr("Genetic algorithm"), tr("Breeds the assignments that break the least.")),
        "sbt": (tr("Synchronous backtracking"), tr("Agents take turns with one assignment.")),
        "abt": (
            tr("Asynchronous backtracking"),
            tr("Agents act at once, and send nogoods to those that rank above them."),
        ),
        "awc": (tr("Weak commitment"), tr("An agent at a dead end raises its own priority.")),
    }


def variable_order_words() -> dict[str, str]:
    return {
        "input": tr("As in the model"),
        "min-width": tr("Minimum width"),
        "max-degree": tr("Maximum degree"),
        "smallest-domain": tr("Smallest domain"),
        "mrv": tr("Minimum remaining values"),
        "max-cardinality": tr("Maximum cardinality"),
        "dynamic-degree": tr("Dynamic degree"),
    }


def value_order_words() -> dict[str, str]:
    return {
        "input": tr("As in the domain"),
        "min-conflicts": tr("Min-conflicts"),
        "max-domain-size": tr("Max-domain-size"),
        "weighted-max-domain-size": tr("Weighted max-domain-size"),
        "point-domain-size": tr("Point-domain-size"),
        "survival": tr("Survival"),
        "max-promise": tr("Max-promise"),
    }


def goal_words() -> dict[str, str]:
    return {goal: setting_choices()["goal"][goal] for goal in ("first", "all", "best")}


def rule_title(rule: Rule) -> str:
    """A rule that comes from no constraint is named by the core, and not by the user."""
    return message_text(rule.label) if rule.source is None else with_printed_signs(rule.label)


def rule_lines(network: ConstraintNetwork, rule: Rule) -> list[str]:
    """A rule's label in the drawing: its constraint's name, its own formula, and its penalty."""
    problem = network.problem
    if rule.constraint is None or rule.source is None:
        return [rule_title(rule)]
    whole = problem.constraints[rule.source]
    item = problem.model.constraints[whole.source]
    formula = constraint_text(item if item.table else Constraint(rule_text(problem, whole)))
    if whole.term.op is Op.ALLDIFFERENT and rule.constraint.term.op is Op.NOT_EQUAL:
        sides = [_linear_text(network, side) for side in rule.constraint.term.args]
        formula = " ≠ ".join(sides) if all(sides) else formula
    lines = [shortened(item.name, _LINE_LETTERS)] if item.name else []
    lines += formula_lines(formula, _LINE_LETTERS, 4)
    if rule.soft and whole.penalty is not None:
        lines.append(tr("penalty {penalty}").format(penalty=level_text(whole.penalty)))
    return lines


def _linear_text(network: ConstraintNetwork, term: Term) -> str:
    """An item of an All different, such as `row[2] + 2`. Empty if it is not that simple."""
    summands = zip(term.coefficients, term.args, strict=True) if term.op is Op.SUM else [(1, term)]
    parts = []
    for weight, each in summands:
        if each.op is Op.VAR:
            factor = f"{abs(weight)} * " if abs(weight) != 1 else ""
            parts.append((weight, factor + network.names[each.variable]))
        elif each.constant and each.kind is Kind.INTEGER:
            parts.append((weight * each.low, str(abs(weight * each.low))))
        else:
            return ""
    text = " ".join(f"{'-' if sign < 0 else '+'} {words}" for sign, words in parts)
    return text.removeprefix("+ ")


def entry_title(entry: Entry) -> str:
    if entry.algorithm == ENGINE:
        choices = setting_choices()["branching"] | setting_choices()["method"]
        parts = [
            tr("Holgura's engine"),
            *(choices[each] for each in (entry.first, entry.second) if each),
        ]
    else:
        parts = [algorithm_words()[entry.algorithm][0]]
        parts += [variable_order_words()[entry.first]] if entry.first else []
        parts += [value_order_words()[entry.second]] if entry.second else []
    return " · ".join(parts)
