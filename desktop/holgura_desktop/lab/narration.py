"""Says in words what a step did, and why."""

from collections.abc import Iterable
from itertools import islice

from holgura.textbook import Event, Step
from holgura.textbook.network import Assignment, ConstraintNetwork, Rule
from holgura.textbook.propagation import tuples_with
from holgura.textbook.state import Arc, Message
from holgura_desktop.common.text import counted, level_text, sentences, shortened, tr
from holgura_desktop.lab.words import rule_title

_MOST_LISTED, _MOST_TUPLES_EXPLAINED = 8, 500


def headline(network: ConstraintNetwork, step: Step) -> str:
    if step.message is not None:
        return _message(network, step.message)
    variable = step.variable
    removed = (network.text(variable, value) for value in step.removed)
    known = variable in step.assignment
    return _wording(step).format(
        x=network.names[variable],
        value=network.text(variable, step.assignment[variable]) if known else "",
        removed=_listed(removed),
        rule=shortened(rule_title(step.rule), 60) if step.rule else "",
        y=network.names[step.others[0]] if step.others else "",
        all=_values(network, step.assignment),
        nogood=_values(network, {x: v for x, v in step.assignment.items() if x in step.others}),
    )


def reason(network: ConstraintNetwork, step: Step) -> str:
    event, rule, name = step.event, step.rule, network.names[step.variable]
    if rule is not None and step.removed:
        others = _listed(network.names[each] for each in rule.scope if each != step.variable)
        if rule.soft and (bent := _best_attempt(network, step, rule)):
            return bent
        text = tr("“{rule}” does not allow {x} to be {removed}.")
        if others:
            text = tr("With what is left of {others}, “{rule}” does not allow {x} to be {removed}.")
        removed = _listed(network.text(step.variable, value) for value in step.removed)
        return text.format(
            others=others, rule=shortened(rule_title(rule), 60), x=name, removed=removed
        )
    if step.message is not None:
        return _message_words(step.message)[1]
    if rule is not None and rule.soft and event is Event.CONFLICT:
        return _bending(network, rule, step.assignment)
    if rule is not None and event is Event.KEEP and (tolerance := network.tolerance(rule)):
        return tr("This soft constraint tolerates a violation of up to {n}.").format(
            n=level_text(tolerance) if isinstance(tolerance, float) else tolerance
        )
    if event is Event.SOLUTION and any(each.soft for each in network.rules):
        return tr("Every constraint is within its tolerance; the valuation is {level}.").format(
            level=level_text(network.valuation(step.assignment))
        )
    if event is Event.POSTPONE:
        return tr("It will be revised again when one of its variables loses a value.")
    if event is Event.FORBID_PAIRS:
        y, z = step.others
        pairs = (f"({network.text(step.variable, a)}, {network.text(y, b)})" for a, b in step.pairs)
        return tr("No value of {z} goes with {pairs}.").format(
            z=network.names[z], pairs=_listed(pairs)
        )
    if step.by_nogood and event is Event.LEARN:
        return tr("No value of {x} goes with them.").format(x=name)
    if step.by_nogood and step.others:
        blamed = _values(network, {each: step.assignment[each] for each in step.others})
        return tr("That value has already failed with {values}.").format(values=blamed)
    if step.by_nogood:
        return tr("That value has already failed, with no other variable to blame.")
    if event is Event.JUMP:
        return tr("The variables in between have no part in the failure of {x}.").format(x=name)
    if event is Event.MOVE:
        return counted(
            len(step.broken), tr("{n} constraint is broken."), tr("{n} constraints are broken.")
        )
    if step.removed and event not in (Event.ASSIGN, Event.SPLIT):
        if step.others:
            return tr("No pair with {y} is left for them.").format(y=network.names[step.others[0]])
        return tr("A complete search found no solution with that value.")
    return ""


def _wording(step: Step) -> str:
    event = step.event
    if event is Event.CONFLICT and step.rule is None:
        if step.others:
            return tr("{x} = {value} repeats the nogood {nogood}")
        return tr("{x} has no value that suits the agents above it")
    if event is Event.KEEP and step.rule is None:
        return tr("A solution vouches for one more value of {x}")
    if event in (Event.BACKTRACK, Event.JUMP) and not step.others:
        return tr("{x} has no value left, and there is nowhere to go back to")
    if step.generation:
        return tr("The fittest of generation {n}").format(n=step.generation)
    if event is Event.MOVE and step.variable < 0:
        return tr("Start from random values")
    return {
        Event.START: tr("Start"),
        Event.ASSIGN: tr("Assign {x} = {value}"),
        Event.SPLIT: tr("Split {x}: set {removed} aside"),
        Event.CONFLICT: tr("Conflict: “{rule}” is broken"),
        Event.KEEP: tr("“{rule}” removes nothing from {x}"),
        Event.PRUNE: tr("{x} loses {removed}"),
        Event.WIPE_OUT: tr("{x} loses {removed}, and has no value left"),
        Event.POSTPONE: tr("“{rule}” has too many tuples to try for {x} yet"),
        Event.FORBID_PAIRS: tr("Forbid pairs of {x} and {y}"),
        Event.BACKTRACK: tr("{x} has no value left: back to {y}"),
        Event.JUMP: tr("{x} has no value left: jump back to {y}"),
        Event.LEARN: tr("Learn the nogood {nogood}"),
        Event.MOVE: tr("Change {x} to {value}"),
        Event.SOLUTION: tr("Solution: {all}"),
    }[event]


def message_kind(message: Message) -> str:
    return _message_words(message)[0]


def _message_words(message: Message) -> tuple[str, str]:
    return {
        "ok?": (tr("ok?"), tr("The sender announces its value; the receiver checks its own.")),
        "nogood": (
            tr("nogood"),
            tr("These values leave the sender none: one of them must change."),
        ),
        "add link": (
            tr("add link"),
            tr("A nogood names the receiver, so the sender must follow it."),
        ),
        "go on": (tr("go on"), tr("The assignment so far passes to the next variable.")),
        "go back": (
            tr("go back"),
            tr("The sender has no value left, so the receiver must change."),
        ),
    }[message.kind]


def _message(network: ConstraintNetwork, message: Message) -> str:
    route = f"{network.names[message.sender]} → {network.names[message.receiver]}:"
    parts = [route, message_kind(message), _values(network, message.values)]
    if message.priority:
        parts.append(tr("at priority {n}").format(n=message.priority))
    if message.local:
        parts.append(tr("(within one agent)"))
    return " ".join(filter(None, parts))


def _best_attempt(network: ConstraintNetwork, step: Step, rule: Rule) -> str:
    """How near the first removed value came, unless there are too many tuples to tell."""
    arc = Arc(step.variable, rule)
    attempts = tuples_with(network, step.domains, arc, step.removed[0], "domain")
    tuples = list(islice(attempts, _MOST_TUPLES_EXPLAINED + 1))
    if not 0 < len(tuples) <= _MOST_TUPLES_EXPLAINED:
        return ""

    def shortfall(values: Assignment) -> tuple[float, float]:
        found = network.assess(rule, values)
        assert found is not None
        return float(network.problem.semiring.loss(found.level)), float(found.violation or 0)

    bending = _bending(network, rule, min(tuples, key=shortfall))
    return sentences(bending, tr("No other choice comes nearer."))


def _bending(network: ConstraintNetwork, rule: Rule, values: Assignment) -> str:
    found, tolerance = network.assess(rule, values), network.tolerance(rule)
    assert found is not None
    if tolerance is None or found.violation is None:
        text = tr("With {values}, “{rule}” gives {level}, which misses the cut.")
    else:
        text = tr("With {values}, “{rule}” is violated by {amount}; its tolerance is {tolerance}.")
    return text.format(
        values=_values(network, {each: values[each] for each in rule.scope}),
        rule=shortened(rule_title(rule), 60),
        level=level_text(found.level),
        amount=str(found.violation).replace("inf", "∞"),
        tolerance=str(tolerance).replace("inf", "∞"),
    )


def _values(network: ConstraintNetwork, values: Assignment) -> str:
    return _listed(f"{network.names[x]} = {network.text(x, values[x])}" for x in sorted(values))


def _listed(texts: Iterable[str]) -> str:
    first = list(islice(texts, _MOST_LISTED + 1))
    return ", ".join(first if len(first) <= _MOST_LISTED else [*first[:-1], "…"])
