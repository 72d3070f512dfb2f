"""Every kind of constraint that has a form. To add one, list it here and give it words."""

import re
from collections.abc import Sequence

from holgura.editing.kinds.base import COMPARISONS, Filling, Kind, Slot
from holgura.editing.kinds.rows import AllDifferent, WeightedSum
from holgura.editing.kinds.template import OptionalTasks, Template
from holgura.editing.kinds.text import Shapes, shape, try_parse
from holgura.language.expansion.time_relations import INTERVAL_RELATIONS, POINT_RELATIONS
from holgura.language.lattices.operators import OVERLOADABLE
from holgura.language.syntax.tokens import quote_name
from holgura.language.syntax.tree import SyntaxNode
from holgura.model import Definition, Model

# A field is one line, so a formula with longer pieces reads better whole.
_LONGEST_VALUE = 36

_A, _B = Slot("a", subject=True), Slot("b", subject=True)
_ITEMS = Slot("items", "list", subject=True)
_STARTS = Slot("starts", "list", subject=True)
_DURATIONS = Slot("durations", "numbers", "1")
_FIRST_ENDS = Slot("first_start", subject=True), Slot("first_end", subject=True)
_SECOND_ENDS = Slot("second_start", subject=True), Slot("second_end", subject=True)
_TIMING = Slot("timing", "choice", "before", tuple(INTERVAL_RELATIONS))
_INTERVALS = "([{first_start}, {first_end}], [{second_start}, {second_end}])"


def _relation(default: str) -> Slot:
    return Slot("relation", "choice", default, COMPARISONS)


COMPARE = Template("compare", "{a} {relation} {b}", _A, _relation("!="), _B)
ARITHMETIC = Template(
    "arithmetic",
    "{a} {operation} {b} {relation} {result}",
    _A,
    Slot("operation", "choice", "+", ("+", "-", "*", "div", "mod", "^")),
    _B,
    _relation("="),
    Slot("result", subject=True),
)
ALL_DIFFERENT = AllDifferent()

BUILT_IN: tuple[Kind, ...] = (
    COMPARE,
    ARITHMETIC,
    Template(
        "distance",
        "abs({a} - {b}) {relation} {gap}",
        _A,
        _B,
        _relation(">"),
        Slot("gap", default="1"),
    ),
    ALL_DIFFERENT,
    WeightedSum(),
    Template(
        "count",
        "count({items}, {value}) {relation} {times}",
        _ITEMS,
        Slot("value"),
        _relation("<="),
        Slot("times", default="1"),
    ),
    Template("member", "{a} in {values}", _A, Slot("values", "set")),
    Template(
        "logic",
        "{p} {connective} {q}",
        Slot("p", subject=True),
        Slot("connective", "choice", "->", ("->", "or", "and", "xor", "<->")),
        Slot("q", subject=True),
    ),
    Template(
        "cardinality",
        "cardinality({items}, {values}, {least}, {most})",
        _ITEMS,
        Slot("values", "list"),
        Slot("least", "numbers", "0"),
        Slot("most", "numbers", "1"),
    ),
    Template(
        "element",
        "element({position}, {list}, {result})",
        Slot("position", subject=True),
        Slot("list", "list"),
        Slot("result", subject=True),
    ),
    Template("rows", "table({items}, {rows})", _ITEMS, Slot("rows")),
    Template(
        "lex",
        "{order}({items}, {others})",
        _ITEMS,
        Slot("order", "choice", "lex_lesseq", ("lex_less", "lex_lesseq")),
        Slot("others", "list", subject=True),
    ),
    Template(
        "regular",
        "regular({items}, {transitions}, {start}, {accepting})",
        _ITEMS,
        Slot("transitions"),
        Slot("start", default="1"),
        Slot("accepting", "set", "1"),
    ),
    Template("circuit", "circuit({successors})", Slot("successors", "list", subject=True)),
    OptionalTasks("no_overlap", "no_overlap({starts}, {durations})", _STARTS, _DURATIONS),
    OptionalTasks(
        "cumulative",
        "cumulative({starts}, {durations}, {demands}, {capacity})",
        _STARTS,
        _DURATIONS,
        Slot("demands", "numbers", "1"),
        Slot("capacity", default="1"),
    ),
    Template(
        "machines",
        "one_at_a_time({machines}, {starts}, {durations}, {setups})",
        Slot("machines", "numbers", "1"),
        _STARTS,
        _DURATIONS,
        Slot("setups", default="0"),
    ),
    Template("subcircuit", "subcircuit({successors})", Slot("successors", "list", subject=True)),
    Template(
        "different_except",
        "alldifferent_except({items}, {value})",
        _ITEMS,
        Slot("value", default="0"),
    ),
    Template(
        "distinct_count",
        "count_distinct({items}) {relation} {result}",
        _ITEMS,
        _relation("<="),
        Slot("result", default="2"),
    ),
    Template("inverse", "inverse({items}, {others})", _ITEMS, Slot("others", "list", subject=True)),
    Template(
        "bin_packing",
        "bin_packing({items}, {sizes}, {capacity})",
        _ITEMS,
        Slot("sizes", "numbers", "1"),
        Slot("capacity", default="1"),
    ),
    Template(
        "rectangles",
        "rectangles_apart({lefts}, {bottoms}, {widths}, {heights})",
        Slot("lefts", "list", subject=True),
        Slot("bottoms", "list", subject=True),
        Slot("widths", "numbers", "1"),
        Slot("heights", "numbers", "1"),
    ),
    Template("value_precede", "value_precede({values}, {items})", Slot("values", "list"), _ITEMS),
    Template(
        "events",
        "{timing}({a}, {b})",
        _A,
        Slot("timing", "choice", "earlier", tuple(POINT_RELATIONS)),
        _B,
    ),
    Template(
        "time_gap",
        "gap({since}, {until}, {gaps})",
        Slot("since", subject=True),
        Slot("until", subject=True),
        Slot("gaps", "set", "0..10"),
    ),
    Template("intervals", "{timing}" + _INTERVALS, *_FIRST_ENDS, _TIMING, *_SECOND_ENDS),
    Template(
        "either_timing",
        "{timing}" + _INTERVALS + " or {other_timing}" + _INTERVALS,
        *_FIRST_ENDS,
        _TIMING,
        Slot("other_timing", "choice", "after", tuple(INTERVAL_RELATIONS)),
        *_SECOND_ENDS,
    ),
    Template(
        "inclusion",
        "{a} {inclusion} {b}",
        _A,
        Slot("inclusion", "choice", "subset", ("subset", "in")),
        _B,
    ),
    Template(
        "set_operation",
        "{a} {operation} {b} = {result}",
        _A,
        Slot("operation", "choice", "union", ("union", "intersect", "diff", "symdiff")),
        _B,
        Slot("result", subject=True),
    ),
    Template(
        "set_size", "card({a}) {relation} {size}", _A, _relation("="), Slot("size", default="1")
    ),
    Template("disjoint", "disjoint({items})", _ITEMS),
    Template("partition", "partition({items}, {whole})", _ITEMS, Slot("whole")),
    Template(
        "bound",
        "{operation}({a}, {b}) = {result}",
        _A,
        Slot("operation", "choice", "join", ("join", "meet")),
        _B,
        Slot("result", subject=True),
    ),
    Template(
        "rule",
        "{a} within {opening}{lower}, {upper}{closing}",
        _A,
        Slot("lower", default="bottom"),
        Slot("opening", "choice", "[", ("[", "(")),
        Slot("upper", default="top"),
        Slot("closing", "choice", "]", ("]", ")")),
    ),
)


class Call(Template):
    """A use of one of the model's own definitions."""

    def __init__(self, definition: Definition) -> None:
        slots = [Slot(f"argument{at}", subject=True) for at in range(len(definition.parameters))]
        name = quote_name(definition.name or "?").replace("{", "{{").replace("}", "}}")
        arguments = ", ".join(f"{{{slot.key}}}" for slot in slots)
        super().__init__(f"call {definition.name}", f"{name}({arguments})", *slots)
        self.definition = definition


def kinds_for(model: Model) -> list[Kind]:
    return [*BUILT_IN, *(Call(each) for each in model.definitions if each.name not in OVERLOADABLE)]


def recognise(text: str, kinds: Sequence[Kind], shapes: Shapes) -> tuple[Kind, Filling] | None:
    """The kind that shows this formula best, or None if it is best shown as typed."""
    tree = try_parse(text)
    if tree is None:
        return None
    if COMPARE in kinds and _compares_with_offset(tree, text):
        kinds = [COMPARE]
    # Most formulas are comparisons of something, so that kind comes last, after logic.
    for kind in sorted(
        kinds, key=lambda kind: (kind is COMPARE, kind.key == "logic", not isinstance(kind, Call))
    ):
        filling = kind.read(tree, text)
        if filling is None or not _fits(kind, filling):
            continue
        written = try_parse(kind.write(filling, shapes))
        if written is not None and shape(written) == shape(tree):
            return kind, filling
    return None


def _compares_with_offset(tree: SyntaxNode, text: str) -> bool:
    """`a + 1 < b` compares two things, where `a + 1 = b` and `a + b < c` work something out."""
    filling = ARITHMETIC.read(tree, text)
    if filling is None:
        return False
    values = filling.values
    return values["operation"] in ("+", "-") and values["b"].isdigit() and values["relation"] != "="


def _fits(kind: Kind, filling: Filling) -> bool:
    values = [filling.values[slot.key] for slot in kind.slots if slot.type == "value"]
    # `2 * x + 3 * y <= 9` is a weighted sum, though it has the outline of `a + b <= c`.
    if filling.values.get("operation") in ("+", "-") and re.search(
        r"\*|sum\(", "".join(values[:2])
    ):
        return False
    return all(len(text) <= _LONGEST_VALUE for text in (*values, *(row[0] for row in filling.rows)))


def first_formula(subjects: Sequence[str], shapes: Shapes) -> str:
    """What a constraint newly drawn on these variables says until its form is changed."""
    lists = any(shapes.is_list(try_parse(subject)) for subject in subjects)
    kind = ALL_DIFFERENT if lists or len(subjects) > 2 else COMPARE
    return kind.write(kind.start(subjects), shapes)
