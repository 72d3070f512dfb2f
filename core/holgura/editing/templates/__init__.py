"""From a workbook to a project, by a template."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date

from holgura.base.errors import HolguraError, ModelError
from holgura.base.messages import Message, joined
from holgura.editing.templates.building import start_from
from holgura.editing.templates.catalogue import TEMPLATES
from holgura.editing.templates.roles import Source, sources_in
from holgura.importing.books import Workbook
from holgura.language.sentences import lowering_of
from holgura.language.sentences.tables import CellFaultError
from holgura.model import Model
from holgura.model.dates import loose


def project_from(
    kind: str,
    book: Workbook,
    *,
    first: date | None = None,
    last: date | None = None,
    roles: Mapping[str, str] | None = None,
) -> Model:
    """Raises `HolguraError` for an open question, or for a faulty cell that a rule reads."""
    if kind not in TEMPLATES:
        raise _not_one_of(kind, list(TEMPLATES))
    template = TEMPLATES[kind]
    book.check_answered()
    chosen = {}
    for key, name in (roles or {}).items():
        if key not in (keys := [role.key for role in template.roles]):
            raise _not_one_of(key, keys)
        chosen[key] = _source_named(name, book)
    model = start_from(template, book.records, chosen, first=first, last=last).model
    for fault in lowering_of(model).faults:
        raise in_workbook(fault, book)
    return replace(model, name=str(template.title))


def in_workbook(error: ModelError, book: Workbook) -> HolguraError:
    """A fault in a cell of the records, at that cell of the workbook."""
    cell = error.cell if isinstance(error, CellFaultError) else ()
    for fault in book.faults:
        if (fault.table, fault.cell.row, fault.cell.column) == (error.place.name, *cell):
            return fault.error
    return error


def _source_named(name: str, book: Workbook) -> Source | None:
    """A table, `Table.Column` for the values in a column, or nothing."""
    known = {
        ".".join([each.table, *each.columns[:1]]): each
        for each in sources_in(book.records)
        if not each.as_headings
    }
    found = [source for key, source in known.items() if loose(key) == loose(name)]
    if name and not found:
        raise _not_one_of(name, list(known))
    return found[0] if found else None


def _not_one_of(given: str, known: list[str]) -> HolguraError:
    return HolguraError(
        Message('"{given}" is not one of {listed}', given=given, listed=joined(", ", known))
    )
