"""Finds the columns that name the rows of a table, or the values in one of its columns."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from holgura.base.messages import Message
from holgura.importing.columns import DraftColumn
from holgura.importing.keys import PAIRED, Draft, choose_key, timed_key
from holgura.importing.values import Question, named_rows
from holgura.language.sentences.cells import Targets, row_keys
from holgura.model import Column, Records
from holgura.model.dates import loose
from holgura.model.headings import alike, says, says_only
from holgura.model.records import cell_text

_COMMA_PAIR = re.compile(r"\d+,\d+")
_HINTED = 12


@dataclass(eq=False)
class _Target:
    """Names that a column may hold: a table's keys, or the values in its column `via`."""

    table: str
    via: str
    heading: str
    values: Sequence[str]
    draft: Draft | None = None

    @cached_property
    def names(self) -> Targets:
        return Targets(self.values)

    @cached_property
    def is_numbers(self) -> bool:
        return all(map(str.isdecimal, self.values[:100]))


def find_links(
    drafts: Sequence[Draft], known: Sequence[Records], answers: Mapping[str, str]
) -> list[tuple[Draft, DraftColumn, Question]]:
    """Gives each draft its key, and turns columns into links. Returns what it had to assume.

    Larger tables come first, so that of two with the same names the shorter names the longer.
    """
    targets = [target for table in known for target in _targets_of_records(table)]
    ranked = sorted(drafts, key=lambda d: (-d.size, not _names_itself(d), _is_grid(d)))
    for draft in ranked:
        if draft.like is None:
            choose_key(draft)
            for column in [*draft.key[:1], *filter(None, [draft.label])]:
                if len(draft.key) < 2 and _link(column, draft, targets, is_key=True):
                    draft.key, draft.label = [], None
            if len(draft.key) == 1 and _is_about_values(draft, drafts):
                draft.key, draft.label = [], None
        targets += _targets_of_draft(draft)
    doubts = []
    for draft in drafts:
        for column in draft.columns:
            is_new = draft.like is None or draft.like.place(column.name) is None
            if is_new and column.column.kind != "row" and column not in (*draft.key, draft.label):
                as_typed = column.column
                if _link(column, draft, targets, is_key=False) and (
                    doubt := _list_or_number(column)
                ):
                    key = f"{draft.name}.{column.name}"
                    column.column = as_typed if answers.get(key) == "number" else column.column
                    doubts += [(draft, column, replace(doubt, key=key))] * (key not in answers)
    for draft in drafts:
        if draft.like is None and not draft.key:
            _link_to_values(draft, drafts)
            draft.key = timed_key(draft)
    return doubts


def _names_itself(draft: Draft) -> bool:
    return any(alike(column.name, draft.name) and column.is_distinct for column in draft.columns)


def _is_grid(draft: Draft) -> bool:
    return len(draft.columns) > 4 and len({each.column.kind for each in draft.columns[1:]}) == 1


def _targets_of_records(table: Records) -> Iterator[_Target]:
    if table.key:
        yield _Target(table.name, "", table.key[0], row_keys(table))
    if table.place(table.label) is not None:
        yield _Target(
            table.name, table.label, table.label, list(map(cell_text, table.cells(table.label)))
        )


def _targets_of_draft(draft: Draft) -> Iterator[_Target]:
    if draft.key:
        parts = [each.all_texts for each in draft.key]
        keys = parts[0] if len(parts) == 1 else list(map(" ".join, zip(*parts, strict=True)))
        yield _Target(draft.name, "", draft.key[0].name, keys, draft)
    codes = [
        c for c in draft.columns if len(draft.key) > 1 and says(c.name, "id") and c.is_distinct
    ]
    if label := draft.label or next(iter(codes), None):
        yield _Target(draft.name, label.name, label.name, label.all_texts, draft)


def _link(column: DraftColumn, draft: Draft, targets: Sequence[_Target], *, is_key: bool) -> bool:
    if column.column.kind in ("date", "time") or not column.sample:
        return False
    scored = [(_fit(column, draft, target, is_key), target) for target in targets]
    score, best = max(scored, key=lambda each: each[0], default=(0, None))
    if not score and not is_key and says(column.name, "predecessor"):
        # Left as text, a spelling that is not understood would drop the order without a word.
        best = next((target for target in targets if target.draft is draft), None)
        score = 1
    if not score or best is None:
        return False
    many = any(len(named_rows(raw, best.names)) > 1 for raw in column.sample)
    column.column = Column(column.name, "row", many=many, table=best.table, column=best.via)
    return True


def _fit(column: DraftColumn, draft: Draft, target: _Target, is_key: bool) -> float:
    """0 if the column does not name these rows. Numbers and letters match by chance too easily to
    count without a word in the heading, or a list in a cell.
    """
    if target.is_numbers and column.is_quantity:
        return 0
    if not any(target.names.find(part) for text in column.texts for part in _pieces(text)):
        is_slip = loose(column.name) == loose(target.heading) and not is_key
        if not (is_slip and target.draft is not draft and target.names.nearest(column.texts[0])):
            return 0
    cells = [
        named_rows(raw, target.names) for raw in column.sample[:: 1 + len(column.sample) // 100]
    ]
    names = {name for cell in cells for name in cell}
    unknown = [name for name in names if target.names.find(name) is None]
    hinted = 0 if target.is_numbers or len(unknown) > max(_HINTED, len(names) / 2) else _HINTED
    slips = sum(bool(target.names.nearest(name)) for name in unknown[:hinted])
    share = 1 - (len(unknown) - slips) / max(len(names), 1)
    is_own = target.draft is draft
    is_headed = alike(column.name, target.table) or (
        not says_only(target.heading, "id", *["name"] * is_key)
        and alike(column.name, target.heading)
    )
    is_headed = (is_headed and not is_own) or says(column.name, *PAIRED, "choice")
    if target.is_numbers:
        is_listed = any(len(cell) > 1 for cell in cells) and share == 1
        is_likely = is_headed or (not is_key and (is_listed or _orders(column, draft, target)))
        is_likely |= share == 1 and not is_own and _is_ranked(column, draft, target)
        is_likely |= (
            is_key
            and share == 1
            and loose(column.name) == loose(target.heading)
            and _adds_to(draft)
        )
        return share + is_headed + is_own / 2 if is_likely and share >= 0.6 else 0
    is_telling = sum(map(len, names)) > 3 * len(names)
    is_headed |= loose(column.name) == loose(target.heading) and _adds_to(draft)
    if column.column.kind in ("yes/no", "weekday") and share < 1:
        return 0
    if is_key:
        return (
            share + is_headed if share >= (0.6 if is_headed else 0.75 if is_telling else 2) else 0
        )
    return share + is_headed if share >= (0.4 if is_headed else 0.6 if is_telling else 1) else 0


def _pieces(text: str) -> list[str]:
    return [text, *re.split(r" ?[,;|/+&] ?", text), *text.split()[:1]]


def _adds_to(draft: Draft) -> bool:
    """A table with no names of its own only says more about the rows of another."""
    return draft.label is None and not _names_itself(draft)


def _is_ranked(column: DraftColumn, draft: Draft, target: _Target) -> bool:
    """Whether it is one of a few numbered columns that never agree in a row, as choices are."""
    numbered = [c for c in draft.columns if c.is_whole_numbers and any(map(str.isdecimal, c.name))]
    if column not in numbered or not 1 < len(numbered) < len(target.values):
        return False
    rows = ([raw for raw in row if raw != ""] for row in zip(*(c.raws for c in numbered)))  # noqa: B905
    return all(len(set(row)) == len(row) for row in rows)


def _orders(column: DraftColumn, draft: Draft, target: _Target) -> bool:
    """Whether it looks like predecessors: some blanks, and never a row that waits for itself."""
    if target.draft is not draft:
        pair = [each for each in draft.columns if each.is_whole_numbers]
        return not draft.key and len(pair) >= 2 and says(draft.name, *PAIRED)
    others = [
        c for c in draft.columns if c.column.kind == "number" and c not in (column, *draft.key)
    ]
    seen: set[str] = set()
    for key, raw in zip(target.values, column.raws, strict=True):
        if raw in column.counts and not seen.issuperset(named_rows(raw, target.names)):
            return False
        seen.add(key)
    return bool(others) and len(column.counts) > 1 and column.counts.total() >= len(seen) / 2


def _list_or_number(column: DraftColumn) -> Question | None:
    """ "2,3" is two rows or one number, unless another cell or the heading tells."""
    pairs = [text for text in column.texts if _COMMA_PAIR.fullmatch(text)]
    is_told = says(column.name, *PAIRED, "choice") or any(
        not (text.isdecimal() or _COMMA_PAIR.fullmatch(text)) for text in column.texts
    )
    if not pairs or is_told:
        return None
    one, other = pairs[0].split(",")
    options = {
        "list": Message("the rows {one} and {other}", one=one, other=other),
        "number": Message("the number {number}", number=f"{one}.{other}"),
    }
    return Question("", Message('What is "{text}"?', text=pairs[0]), options)


def _value_target(column: DraftColumn, draft: Draft, drafts: Sequence[Draft]) -> _Target | None:
    """Another table's column that has all of these values, and that is no key there."""
    for other in drafts:
        for own in other.columns if other is not draft else ():
            if (
                own.column.kind == "text"
                and not own.is_distinct
                and (other.key or other.size > draft.size)
            ):
                values = [
                    part
                    for text in own.texts
                    for part in (_pieces(text)[1:-1] if own.column.many else [text])
                ]
                target = _Target(other.name, own.name, own.name, values)
                names = {name for raw in column.sample for name in named_rows(raw, target.names)}
                found = [name for name in names if target.names.find(name)]
                is_known = all(name in found or target.names.nearest(name) for name in names)
                is_telling = alike(column.name, own.name) or all(len(name) > 1 for name in names)
                if found and is_known and is_telling and not says(own.name, "note"):
                    return target
    return None


def _is_about_values(draft: Draft, drafts: Sequence[Draft]) -> bool:
    """A list of absences is no list of the teachers, even if it names none of them twice."""
    target = _value_target(draft.key[0], draft, drafts) if _is_timed(draft) else None
    return target is not None and (
        len(set(map(loose, target.values))) > draft.size or says(draft.name, "away")
    )


def _link_to_values(draft: Draft, drafts: Sequence[Draft]) -> None:
    for column in draft.columns:
        if column.column.kind == "text" and column.sample and not says(column.name, "note"):
            keyed = [other for other in drafts if other.key or _leads(other, drafts)]
            if target := _value_target(column, draft, keyed):
                many = any(len(named_rows(raw, target.names)) > 1 for raw in column.sample)
                column.column = Column(
                    column.name, "row", many=many, table=target.table, column=target.via
                )


def _leads(draft: Draft, drafts: Sequence[Draft]) -> bool:
    """A list of lessons may have no key, and still be where the teachers are named."""
    sizes = (each.size for each in drafts if not _is_timed(each))
    return not _is_timed(draft) and draft.size == max(sizes)


def _is_timed(draft: Draft) -> bool:
    return any(each.column.kind in ("date", "weekday") for each in draft.columns)
