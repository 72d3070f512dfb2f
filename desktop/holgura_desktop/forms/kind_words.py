"""What the forms call each kind of constraint, its slots and its choices."""

from collections.abc import Iterable
from typing import NamedTuple

from holgura.editing.kinds import Kind, Slot
from holgura.editing.kinds.catalogue import Call
from holgura_desktop.common.text import tr


class KindWords(NamedTuple):
    """`violation` says what one unit of bending is."""

    name: str
    meaning: str
    violation: str


def kind_words(kinds: Iterable[Kind]) -> dict[str, KindWords]:
    gap = tr("The violation is the gap between the two sides.")
    change = tr("The violation is the fewest values to change.")
    overload = tr("The violation is the overload, summed over time.")
    pairs = tr("The violation is the number of pairs that clash.")
    broken = tr("The violation is 1 when broken.")
    shift = tr("The violation is how far the worst placed end is out of place.")
    misplaced = tr("The violation is the number of misplaced elements.")
    words = {
        "compare": (tr("Comparison"), tr("Compares two values."), gap),
        "arithmetic": (tr("Arithmetic"), tr("Compares a calculation with a result."), gap),
        "distance": (tr("Distance"), tr("Limits how far apart two values are."), gap),
        "alldifferent": (
            tr("All different"),
            tr("No two items are equal, once their offsets are added."),
            tr("The violation is the number of repeats."),
        ),
        "sum": (tr("Sum"), tr("Compares a weighted sum with a total."), gap),
        "count": (tr("Count"), tr("Limits how many items take one value."), gap),
        "member": (tr("One of"), tr("Keeps a value within a set."), broken),
        "logic": (tr("Logic"), tr("Joins two conditions, such as x > 3."), ""),
        "cardinality": (
            tr("Cardinality"),
            tr("Limits how often each of several values is taken."),
            tr("The violation is the shortages plus the excesses."),
        ),
        "element": (tr("Element"), tr("Looks a value up in a list by its position."), gap),
        "rows": (tr("Rows from data"), tr("The items match a row of a data table."), change),
        "lex": (
            tr("Dictionary order"),
            tr("One list comes before another, as words do in a dictionary."),
            tr("The violation is the gap at the first difference."),
        ),
        "regular": (
            tr("Pattern (regular)"),
            tr("An automaton accepts the items in turn."),
            change,
        ),
        "circuit": (tr("Circuit"), tr("Following the successors visits everything once."), change),
        "no_overlap": (tr("No overlap"), tr("No two tasks run at the same time."), overload),
        "cumulative": (tr("Cumulative"), tr("Running tasks stay within a capacity."), overload),
        "machines": (
            tr("One at a time"),
            tr("Tasks on the same machine follow one another, with set-up times between."),
            pairs,
        ),
        "subcircuit": (
            tr("Partial circuit"),
            tr("The items that are not their own successors form one circuit."),
            tr("The violation is 1."),
        ),
        "different_except": (
            tr("All different, except"),
            tr("No value but this one is taken twice."),
            change,
        ),
        "distinct_count": (
            tr("Number of values"),
            tr("Limits how many different values the items take."),
            gap,
        ),
        "inverse": (
            tr("Inverse"),
            tr("Item i of one list is j exactly when item j of the other is i."),
            tr("The violation is the number of items whose partner does not point back."),
        ),
        "bin_packing": (
            tr("Bin packing"),
            tr("Each item names its bin, and no bin holds more than the capacity."),
            tr("The violation is the overload, summed over the bins."),
        ),
        "rectangles": (tr("Rectangles apart"), tr("No two rectangles overlap."), pairs),
        "value_precede": (
            tr("Values in order"),
            tr("A value may appear only after the one listed before it has."),
            change,
        ),
        "events": (tr("Time: order of events"), tr("Says which of two events comes first."), gap),
        "time_gap": (
            tr("Time: gap"),
            tr("The time from one event to another lies in one of several ranges."),
            tr("The violation is the distance to the nearest range."),
        ),
        "intervals": (
            tr("Time: intervals"),
            tr("Places one interval against another, by one of Allen's 13 relations."),
            shift,
        ),
        "either_timing": (
            tr("Time: intervals, either way"),
            tr("Two intervals stand in one or the other of two relations."),
            shift,
        ),
        "inclusion": (tr("Subset or member"), tr("A set or a value lies within a set."), broken),
        "set_operation": (tr("Set operation"), tr("Two sets make a third."), broken),
        "set_size": (tr("Size of a set"), tr("Limits how many elements a set has."), gap),
        "disjoint": (tr("Disjoint sets"), tr("No element is in two of the sets."), misplaced),
        "partition": (
            tr("Partition"),
            tr("The sets share out the elements of a whole."),
            misplaced,
        ),
        "bound": (tr("Meet or join"), tr("The closest value above or below two others."), ""),
        "rule": (tr("Propagation rule"), tr("Keeps a value between bounds read from others."), ""),
    }
    return {
        kind.key: _call_words(kind) if isinstance(kind, Call) else KindWords(*words[kind.key])
        for kind in kinds
    }


def _call_words(call: Call) -> KindWords:
    name = f"{call.definition.name}({', '.join(call.definition.parameters)})"
    return KindWords(name, call.definition.formula, "")


def slot_words(kind: Kind, slot: Slot) -> tuple[str, str]:
    """A label and a tooltip."""
    operand = tr("A variable, a number or a small formula")
    if isinstance(kind, Call):
        return kind.definition.parameters[kind.slots.index(slot)], operand
    several = tr("Variables or whole arrays, with commas between them")
    each_or_all = tr("One number for all, or one for each with commas between them")
    condition = tr("A truth variable, or a condition such as x > 3")
    in_this_kind = {
        ("different_except", "value"): (tr("Except"), tr("The value that may be repeated")),
        ("distinct_count", "result"): (tr("Number"), operand),
        ("bin_packing", "items"): (
            tr("Bins"),
            tr("For each item, the variable that names its bin"),
        ),
        ("bin_packing", "capacity"): (tr("Capacity"), tr("One number, or a list with one a bin")),
    }
    if (kind.key, slot.key) in in_this_kind:
        return in_this_kind[kind.key, slot.key]
    return {
        "a": (tr("First"), operand),
        "b": (tr("Second"), operand),
        "relation": (tr("Must be"), tr("How the two sides compare")),
        "operation": (tr("Operation"), tr("What is done with the first and the second")),
        "result": (tr("Result"), operand),
        "gap": (tr("Distance"), operand),
        "total": (tr("Total"), operand),
        "each": (
            tr("Items for"),
            tr("Optional. With k in 1..n, the row q[k] is n items of this one constraint."),
        ),
        "items": (tr("Items"), several),
        "value": (tr("Equal to"), tr("The value to count")),
        "times": (tr("Times"), operand),
        "values": (tr("Values"), tr("Values with commas between them, or a set from the data")),
        "p": (tr("First"), condition),
        "connective": (tr("Relation"), tr("How the two conditions are related")),
        "q": (tr("Second"), condition),
        "least": (tr("At least"), each_or_all),
        "most": (tr("At most"), each_or_all),
        "position": (tr("Position"), tr("Which item of the list is meant")),
        "list": (tr("List"), tr("Values or variables with commas between them, or a list's name")),
        "rows": (tr("Rows"), tr("A table from the data, with a column for each item")),
        "order": (tr("Must come"), tr("Whether the lists may be equal")),
        "others": (tr("Other list"), several),
        "transitions": (
            tr("Moves"),
            tr("A data table of next states: a row per state, a column per value, 0 for no move"),
        ),
        "start": (tr("Start state"), tr("States count from 1")),
        "accepting": (tr("End states"), tr("The states in which the items may end")),
        "successors": (tr("Successors"), tr("Item i names the item that comes after i")),
        "machines": (tr("Machines"), each_or_all),
        "setups": (tr("Set-up times"), tr("One number, or a table with a row for each task")),
        "sizes": (tr("Sizes"), each_or_all),
        "lefts": (tr("Left edges"), several),
        "bottoms": (tr("Bottom edges"), several),
        "widths": (tr("Widths"), each_or_all),
        "heights": (tr("Heights"), each_or_all),
        "starts": (tr("Starts"), several),
        "durations": (tr("Durations"), each_or_all),
        "demands": (tr("Demands"), each_or_all),
        "capacity": (tr("Capacity"), operand),
        "present": (
            tr("Runs if"),
            tr("Optional. A condition for each task; one whose condition is false is left out."),
        ),
        "timing": (tr("Comes"), tr("Where the first lies in time, against the second")),
        "other_timing": (tr("Or else"), tr("Another relation that will do as well")),
        "since": (tr("From"), operand),
        "until": (tr("To"), operand),
        "gaps": (tr("Takes"), tr("Ranges with commas between them, such as 30..40, 60..90")),
        "first_start": (tr("First starts"), operand),
        "first_end": (tr("First ends"), operand),
        "second_start": (tr("Second starts"), operand),
        "second_end": (tr("Second ends"), operand),
        "inclusion": (tr("Must be"), tr("Whether the first is a set or a single value")),
        "size": (tr("Size"), operand),
        "whole": (tr("Whole"), tr("A set such as 1..9, a set from the data or a set variable")),
        "lower": (tr("From"), tr("A term of min(y), max(y) and val(y), or bottom for no limit")),
        "upper": (tr("To"), tr("A term of min(y), max(y) and val(y), or top for no limit")),
        "opening": (tr("Lower end"), tr("Whether the lower end itself is allowed")),
        "closing": (tr("Upper end"), tr("Whether the upper end itself is allowed")),
    }[slot.key]


def choice_words(slot: Slot) -> dict[str, str]:
    words = {
        "=": tr("=  equal to"),
        "!=": tr("≠  different from"),
        "<": tr("<  less than"),
        "<=": tr("≤  at most"),
        ">": tr(">  greater than"),
        ">=": tr("≥  at least"),
        "+": tr("plus"),
        "-": tr("minus"),
        "*": tr("times"),
        "div": tr("divided by, whole part"),
        "mod": tr("divided by, remainder"),
        "^": tr("to the power of"),
        "->": tr("if first, then second"),
        "or": tr("at least one holds"),
        "and": tr("both hold"),
        "xor": tr("exactly one holds"),
        "<->": tr("both or neither hold"),
        "subset": tr("a subset of"),
        "in": tr("a member of"),
        "union": tr("union"),
        "intersect": tr("intersection"),
        "diff": tr("difference"),
        "symdiff": tr("symmetric difference"),
        "join": tr("join: least above both"),
        "meet": tr("meet: greatest below both"),
        **dict.fromkeys("[]", tr("included")),
        **dict.fromkeys("()", tr("left out")),
        "lex_less": tr("before"),
        "lex_lesseq": tr("before, or be equal to"),
        "earlier": tr("earlier than"),
        "not_later": tr("no later than"),
        "simultaneous": tr("at the same time as"),
        "not_simultaneous": tr("at another time than"),
        "not_earlier": tr("no earlier than"),
        "later": tr("later than"),
        "before": tr("before, with a pause"),
        "meets": tr("just before (meets)"),
        "overlaps": tr("over its start (overlaps)"),
        "starts": tr("as its first part (starts)"),
        "during": tr("inside it (during)"),
        "finishes": tr("as its last part (finishes)"),
        "equals": tr("at the same times (equals)"),
        "finished_by": tr("sooner, same end (finished by)"),
        "contains": tr("around it (contains)"),
        "started_by": tr("longer, same start (started by)"),
        "overlapped_by": tr("over its end (overlapped by)"),
        "met_by": tr("just after (met by)"),
        "after": tr("after, with a pause"),
    }
    return {choice: words[choice] for choice in slot.choices}


def row_headings(kind: Kind) -> tuple[str, str]:
    return tr("Item"), tr("Offset") if kind.key == "alldifferent" else tr("Weight")
