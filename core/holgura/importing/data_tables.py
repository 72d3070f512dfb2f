"""Sheets of data: named constants, a list per column, or one grid with row and column labels."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from holgura.base.limits import MAX_ITEMS
from holgura.base.messages import Message
from holgura.importing.numbers import is_number
from holgura.importing.records import Entry, Records
from holgura.importing.sheets import SheetCell, folded, would_shrink
from holgura.language.collections import ValueSet
from holgura.language.syntax.tokens import name_key, quote_name, tokenize
from holgura.model import Data
from holgura.model.headings import says
from holgura.model.items import Cell

_TRUTH_WORDS = ("true", "false", "verdadero", "falso", "wahr", "falsch", "vrai", "faux")
_TOTAL_WORDS = ("total", "totals", "sum", "grand total", "suma")
_NUMBER_WITH_UNIT = re.compile(r"[-+]?[\d.,]++ ?[^\d\s]++")

_Label = int | str


@dataclass(frozen=True, slots=True)
class _Axis:
    """The rows or the columns of a table, in the order in which their index set runs.

    `order` gives each label's position on the sheet. `named_set` is the data item to add.
    """

    labels: Sequence[_Label]
    order: Sequence[int]
    named_set: Entry | None = None


def read_constants(records: Records) -> Iterator[Entry]:
    names = [records.by_role(row)["name"] for row in records.rows]
    records.check_distinct(names, [records.text(cell, Message("the name")) for cell in names])
    for name, row in zip(names, records.rows, strict=True):
        cell = records.by_role(row)["value"]
        if cell.text.startswith(("{", "[")) or ".." in cell.text:
            item = Data(name.text, formula=cell.text)
        else:
            item = Data(name.text, _value(records, cell))
        yield Entry(item, cell, {"name": name})


def read_lists(records: Records) -> Iterator[Entry]:
    """The labels, if any, index every list and become a set named after their heading."""
    headings = records.cells(records.headings, "values")
    if numeric := next(filter(is_number, headings), None):
        cause = Message(
            '"{text}" is no name for a list; add headings, or set the header row to 0',
            text=numeric.text,
        )
        raise records.error(numeric, cause)
    if len(headings) == 1 and (records.plan.name or not headings[0].text):
        names = [_table_name(records)]
    else:
        names = [
            _data_name(records, records.text(cell, Message("the heading"))) for cell in headings
        ]
    set_names = [
        _data_name(records, cell.text) for cell in records.cells(records.headings, "label")
    ]
    records.check_distinct(
        [*records.cells(records.headings, "label"), *headings], [*set_names, *names]
    )
    down = _row_axis(records, set_names[0] if set_names else "", names)
    if down.named_set:
        yield down.named_set
    index = [_set_text(down.labels)] if set_names else []
    for name, heading in zip(names, headings, strict=True):
        cells = [records.rows[at][heading.column - 1] for at in down.order]
        _check_no_lists(records, heading, cells, down.labels)
        yield Entry(Data(name, _values(records, cells), index=index), heading)


def _check_no_lists(
    records: Records, heading: SheetCell, cells: Sequence[SheetCell], labels: Sequence[_Label]
) -> None:
    """Among numbers of rows, "2,3" may well be two of them."""
    known = {"", "0", *map(str, labels)}
    if records.sheet.is_mark_given or not all(known.issuperset(c.text.split(",")) for c in cells):
        return
    is_amount = says(heading.text, "duration", "size", "cost") and not says(heading.text, "before")
    for cell in cells:
        if "," in cell.text and not cell.text.startswith("0") and not is_amount:
            cause = Message(
                '"{text}" could be a number or a list of rows; say that the decimal mark is '
                "comma, or import the sheet as records",
                text=cell.text,
            )
            raise records.error(cell, cause)


def read_grid(records: Records) -> Iterator[Entry]:
    """A corner that reads `rows \\ columns` also names the two index sets."""
    name = _table_name(records)
    corner = "".join(cell.text for cell in records.cells(records.headings, "label"))
    row_set, _, column_set = (_data_name(records, part.strip()) for part in corner.partition("\\"))
    down = _row_axis(records, row_set if row_set != name else "", [name])
    headings = records.cells(records.headings, "values")
    across = _counting_axis(len(headings))
    if records.plan.header_row:
        set_name = column_set if column_set not in (row_set, name) else ""
        across = _axis(records, headings, set_name, [name], like=down.labels)
    yield from (axis.named_set for axis in (down, across) if axis.named_set)
    cells = [records.rows[r][headings[c].column - 1] for r in down.order for c in across.order]
    values, width = _values(records, cells), len(headings)
    rows = [values[start : start + width] for start in range(0, len(values), width)]
    yield Entry(
        Data(name, rows, index=[_set_text(down.labels), _set_text(across.labels)]), cells[0]
    )


def _table_name(records: Records) -> str:
    return records.plan.name or _data_name(records, Path(records.sheet.path).stem)


def _data_name(records: Records, text: str) -> str:
    return records.data_names.respelled(text)


def _value(records: Records, cell: SheetCell) -> Cell:
    text = records.text(cell, Message("the value"))
    if folded(text) in _TRUTH_WORDS:
        return records.truth(cell)
    records.check_no_made_date(cell)
    number = records.number(cell)
    return text if number is None else number


def _values(records: Records, cells: Sequence[SheetCell]) -> list[Cell]:
    """All numbers or all names, so that a mistyped number is not taken for a name."""
    values = [_value(records, cell) for cell in cells]
    names = [cell for cell, value in zip(cells, values, strict=True) if isinstance(value, str)]
    if 0 < len(names) < len(cells):
        raise records.error(
            names[0], Message('"{text}" is not a number, but other values are', text=names[0].text)
        )
    if names and all(_NUMBER_WITH_UNIT.fullmatch(cell.text) for cell in names):
        records.warnings.append(
            Message(
                'cell {address}: "{text}" and the values after it were read as names; remove the '
                "units to get numbers",
                address=names[0].address,
                text=names[0].text,
            )
        )
    return values


def _counting_axis(size: int) -> _Axis:
    return _Axis(range(1, size + 1), range(size))


def _row_axis(records: Records, set_name: str, imported: Sequence[str]) -> _Axis:
    cells = [cell for row in records.rows for cell in records.cells(row, "label")]
    if not cells:
        return _counting_axis(len(records.rows))
    return _axis(records, cells, set_name, imported)


def _axis(
    records: Records,
    cells: Sequence[SheetCell],
    set_name: str,
    imported: Sequence[str],
    like: Sequence[_Label] = (),
) -> _Axis:
    """Follows the order of the model's set of that name, or of `like`, if it has these labels."""
    labels = _labels(records, cells)
    position = {label: at for at, label in enumerate(labels)}
    existing = _members(records, set_name)
    if set(existing) == set(labels):
        return _Axis(existing, [position[label] for label in existing])
    if set(like) == set(labels):
        labels = list(like)
    elif isinstance(labels[0], int):
        labels.sort()
    named_set = None
    if set_name:
        _check_set_can_change(records, cells[0], set_name, imported)
        if (lost := [str(e) for e in existing if e not in position]) and not records.plan.shrink:
            raise records.error(cells[0], would_shrink(set_name, lost))
        named_set = Entry(Data(set_name, formula=_set_text(labels)), cells[0])
    return _Axis(labels, [position[label] for label in labels], named_set)


def _labels(records: Records, cells: Sequence[SheetCell]) -> list[_Label]:
    """Whole numbers if they all are, and otherwise names."""
    labels: list[_Label] = [records.text(cell, Message("the label")) for cell in cells]
    if folded(cells[-1].text) in _TOTAL_WORDS:
        raise records.error(
            cells[-1], Message('"{text}" looks like a total; leave it out', text=cells[-1].text)
        )
    numbers = [number for cell in cells if isinstance(number := records.number(cell), int)]
    if len(numbers) == len(cells):
        labels = list(numbers)
    records.check_distinct(cells, labels)
    return labels


def _members(records: Records, set_name: str) -> list[_Label]:
    names = records.grounder.names
    found = names.meanings.get(name_key(set_name))
    if not isinstance(found, ValueSet) or found.size > MAX_ITEMS:
        return []
    return [names.symbols.decode(code, found.kind) for code in found]


def _check_set_can_change(
    records: Records, cell: SheetCell, set_name: str, imported: Sequence[str]
) -> None:
    """Data is stored by position, so other labels would give its values to the wrong owners."""
    for item in records.model.data:
        words = {token[1] for text in item.index for token in tokenize(text)}
        if set_name in words and item.name not in imported:
            raise records.error(
                cell,
                Message(
                    'these labels are not those of "{set_name}", which indexes "{name}"',
                    set_name=set_name,
                    name=item.name,
                ),
            )


def _set_text(labels: Sequence[_Label]) -> str:
    first = labels[0]
    if isinstance(first, int) and list(labels) == list(range(first, first + len(labels))):
        return f"{first}..{labels[-1]}"
    members = (quote_name(each) if isinstance(each, str) else str(each) for each in labels)
    return "{" + ", ".join(members) + "}"
