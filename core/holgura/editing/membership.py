"""Puts a variable into a constraint that lists its items, or takes one out."""

from collections.abc import Collection

from holgura.editing.edits import Ref, update
from holgura.editing.kinds import Filling, Kind, Shapes, kinds_for, recognise
from holgura.editing.kinds.text import split_list, try_parse
from holgura.editing.references import Scopes
from holgura.model import Constraint, Model

# The kinds whose items may come in any order and number, beside those that have rows.
_OPEN_LISTS = ("count", "cardinality", "disjoint", "partition")
# Beyond this length, a formula is not worth the time that trying every kind would take.
_LONGEST_RECOGNISED = 20_000


def _read(model: Model, constraint: Constraint) -> tuple[Kind, Filling] | None:
    if constraint.table is not None or len(constraint.formula) > _LONGEST_RECOGNISED:
        return None
    return recognise(constraint.formula, kinds_for(model), Shapes(model))


def with_item(model: Model, at: int, item: str) -> Model | None:
    """None unless the constraint lists items, as Sum and Count do, and this is not among them."""
    if (found := _read(model, model.constraints[at])) is None:
        return None
    kind, filling = found
    # With an index of its own, every row is repeated, and the new item would be too.
    if kind.row_default is not None and not filling.values.get("each"):
        listed = [row[0] for row in filling.rows]
        filling = Filling(filling.values, [*filling.rows, (item, kind.row_default)])
    elif kind.key in _OPEN_LISTS:
        listed = split_list(filling.values["items"])
        filling = Filling({**filling.values, "items": ", ".join([*listed, item])})
    else:
        return None
    if item in listed or item.partition("[")[0] in listed:
        return None
    return update(model, {Ref("constraints", at): {"formula": kind.write(filling, Shapes(model))}})


def without_variables(model: Model, variables: Collection[int]) -> tuple[Model, list[int]]:
    """Takes the variables out of each All different, and says which constraints it changed.

    What is left of one still says what it said about the others. That is not so of a sum or a
    count, so those are left alone, as is an All different that would keep fewer than two items.
    """
    scopes, shapes, changes = Scopes(model), Shapes(model), {}

    def is_hit(constraint: Constraint) -> bool:
        return any(each in variables for each in scopes.of(constraint))

    for at, constraint in enumerate(model.constraints):
        if "alldifferent" not in constraint.formula.lower() or not is_hit(constraint):
            continue
        found = _read(model, constraint)
        if found is None or found[0].key != "alldifferent":
            continue
        kind, filling = found
        rows = [row for row in filling.rows if not is_hit(Constraint(f"[{row[0]}, {row[1]}]"))]
        many = filling.values.get("each") or any(shapes.is_list(try_parse(r[0])) for r in rows)
        formula = kind.write(Filling(filling.values, rows), shapes)
        shrunk = Constraint(formula, repeat=constraint.repeat)
        if rows and (many or len(rows) > 1) and not is_hit(shrunk):
            changes[Ref("constraints", at)] = {"formula": formula}
    return update(model, changes), [ref.at for ref in changes]
