"""Reads a sheet's items, merges them into a model and checks the result."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from holgura.base.errors import ModelError
from holgura.base.messages import Message
from holgura.importing.data_tables import read_constants, read_grid, read_lists
from holgura.importing.item_rows import read_constraints, read_variables
from holgura.importing.plans import Plan, SheetKind
from holgura.importing.records import Entry, Item, Records
from holgura.importing.sheets import Sheet
from holgura.importing.valued_tables import read_matrix, read_table
from holgura.language.grounding import check
from holgura.language.syntax.tokens import name_key
from holgura.model import SEMIRINGS, Constraint, Model

_READERS: dict[SheetKind, Callable[[Records], Iterator[Entry]]] = {
    "variables": read_variables,
    "constraints": read_constraints,
    "table": read_table,
    "matrix": read_matrix,
    "constants": read_constants,
    "lists": read_lists,
    "grid": read_grid,
}
# Fields that are filled by the column with the role of the same name, if there is one.
_OPTIONAL_FIELDS = ("index", "penalty", "repeat", "measure", "enabled")


@dataclass(frozen=True, slots=True)
class Imported:
    """`added` and `replaced` are the imported items as they now stand in `model`."""

    model: Model
    added: tuple[Item, ...]
    replaced: tuple[Item, ...]
    warnings: tuple[str, ...]


def import_sheet(
    sheet: Sheet, plan: Plan, model: Model | None = None, *, keep_semiring: bool = False
) -> Imported:
    """An item takes the place of one with its name, so importing again brings a model up to date.

    Raises `CellError` for a fault in a cell, and otherwise some `HolguraError`.
    """
    before = model or Model()
    records = Records(sheet, plan, before)
    entries = list(_READERS[plan.kind](records))
    old_items: Sequence[Item] = getattr(before, plan.section)
    items, placed = _merge(old_items, entries, plan)
    changes: dict[str, Any] = {plan.section: items}
    after = replace(before, **changes)
    if not keep_semiring:
        after = _with_fitting_semiring(after, records, entries)
    _check(after, records, placed)
    return Imported(
        after,
        added=tuple(items[len(old_items) :]),
        replaced=tuple(items[at] for at in placed if at < len(old_items)),
        warnings=tuple(records.warnings),
    )


def _merge(
    old_items: Sequence[Item], entries: Sequence[Entry], plan: Plan
) -> tuple[list[Item], dict[int, Entry]]:
    """The section's items, and the entry behind each imported one."""
    items = list(old_items)
    positions: defaultdict[object, deque[int]] = defaultdict(deque)
    for at, item in enumerate(items):
        positions[_identity(item)].append(at)
    placed: dict[int, Entry] = {}
    for entry in entries:
        if same := positions[_identity(entry.item)]:
            at = same.popleft()
            items[at] = _updated(items[at], entry.item, plan)
        else:
            at = len(items)
            items.append(entry.item)
        placed[at] = entry
    return items, placed


def _identity(item: Item) -> object:
    """A constraint without a name is known by what it says."""
    if isinstance(item, Constraint) and not item.name:
        return (item.formula, item.repeat, item.table and item.table.scope)
    return name_key(item.name)


def _updated(old: Item, new: Item, plan: Plan) -> Item:
    """Keeps what the sheet has no column for, such as the place on the canvas."""
    kept = ["extra"]
    if plan.section != "data":
        kept += ["position", "propagation", *(set(_OPTIONAL_FIELDS) - set(plan.roles))]
    return replace(new, **{name: getattr(old, name) for name in kept if hasattr(old, name)})


def _with_fitting_semiring(model: Model, records: Records, entries: Sequence[Entry]) -> Model:
    """A classical model would ignore what was just imported, unless it is classical on purpose."""
    soft = any(_is_soft(entry.item) for entry in entries)
    if not soft or SEMIRINGS[model.semiring].uses_penalties:
        return model
    if any(map(_is_soft, records.model.constraints)):
        records.warnings.append(
            Message("the model is classical, so penalties and levels have no effect")
        )
        return model
    records.warnings.append(
        Message("the model is now fuzzy, so that its penalties and levels count")
    )
    return replace(model, semiring="fuzzy")


def _is_soft(item: Item) -> bool:
    if not isinstance(item, Constraint):
        return False
    if item.table is None:
        return item.penalty is not None
    levels = (item.table.default, *(row[-1] for row in item.table.rows if row))
    return any(isinstance(level, Decimal) for level in levels)


def _check(model: Model, records: Records, placed: dict[int, Entry]) -> None:
    """Refuses a faulty import. Faults elsewhere are warned of if the import caused them."""

    def entry_at(error: ModelError) -> Entry | None:
        imported = error.place.section == records.plan.section and error.place.index is not None
        return placed.get(error.place.index or 0) if imported else None

    problem, errors = check(model)
    for error in errors:
        if entry := entry_at(error):
            cell = entry.field_cells.get(error.place.field, entry.cell)
            if cell.text in error.cause:
                raise records.error(cell, error.cause)
            raise records.error(
                cell, Message('in "{text}": {cause}', text=cell.text[:60], cause=error.cause)
            )
    if errors:
        earlier = {str(error) for error in check(records.model)[1]}
        caused = [error for error in errors if str(error) not in earlier]
        records.warnings += [
            Message("the model now has a fault: {error}", error=error) for error in caused
        ]
    for warning in problem.warnings:
        if entry := entry_at(warning):
            records.warnings.append(
                Message("cell {address}: {cause}", address=entry.cell.address, cause=warning.cause)
            )
