"""Makes a project from a template and a workbook's records."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date

from holgura.base.errors import HolguraError
from holgura.base.messages import Message
from holgura.editing.offers import offers_for
from holgura.editing.offers.survey import Offer, amounts, headed, numbers_in, without_faulty_cells
from holgura.editing.templates.catalogue import TEMPLATES, Choice, Role, Template
from holgura.editing.templates.fleets import with_depot_among, with_fleet_spelled_out
from holgura.editing.templates.periods import calendar_for
from holgura.editing.templates.roles import Source, Wording, filled, has_days, match_roles
from holgura.importing.books import Workbook
from holgura.language.sentences.nouns import Noun
from holgura.language.sentences.tables import Tables
from holgura.model import Decision, Model, Records, Settings
from holgura.model.dates import loose
from holgura.model.headings import says, says_only
from holgura.model.records import cell_text

# A planner wants an answer, even where the best cannot be proved.
_SECONDS = 30.0


@dataclass(frozen=True, slots=True)
class Start:
    """A project, with the tables that were matched to its roles. Rules that fit but are less
    likely are in it, switched off. `fit` is for comparing templates on one workbook.
    """

    model: Model
    roles: Mapping[str, Source | None]
    fit: float


def start_from(
    template: Template,
    tables: Sequence[Records],
    roles: Mapping[str, Source | None] | None = None,
    *,
    first: date | None = None,
    last: date | None = None,
    word: Wording = str,
) -> Start:
    """`roles` overrules the match. `word` puts the names that are added in the user's language."""
    matched, fit = match_roles(template, tables)
    matched |= roles or {}
    names: dict[str, str] = {}
    size = 0
    for role in template.roles:
        tables, names[role.key] = filled(tables, role, matched[role.key], size, word)
        if not names[role.key] and role.stand_in == "needed":
            raise _no_table(role)
        size = size or len(next(t for t in tables if t.name == names[role.key]).rows)
    if len(set(filter(None, names.values()))) < sum(map(bool, names.values())):
        raise HolguraError(Message("one table cannot have two roles"))
    if template.decisions[0].kind == "route":
        tables = with_depot_among(tables, names["stops"], names["vehicles"])
        tables, names["vehicles"] = with_fleet_spelled_out(tables, names["vehicles"])
    model = Model(semiring="weighted", records=tables, settings=Settings(time_limit=_SECONDS))
    subject = Tables(without_faulty_cells(model))[names[template.roles[0].key]]
    taken = {loose(table.name) for table in tables}
    if calendar := calendar_for(template, tables, subject, _duration(subject), first, word):
        calendar = replace(calendar, name=_unused(calendar.name, taken), last=last or calendar.last)
        model, names["days"] = replace(model, calendars=[calendar]), calendar.name
    exact = {table.name for table in tables}
    decisions = [
        _decision(choice, _unused(word(choice.name), exact, exactly=True), names, subject)
        for choice in template.decisions
        if names.get(choice.choose) or choice is template.decisions[0]
    ]
    model = replace(model, decisions=decisions)
    offers = offers_for(model, decisions[0], template.finders)
    rules = [
        replace(each.rule, name=word(name) if isinstance(name := each.rule.name, Message) else name)
        for each in sorted(offers, key=lambda offer: not offer.rule.enabled)
    ]
    if not decisions[0].choose and decisions[0].kind == "choice" and not offers:
        raise _no_table(template.roles[1])
    fit += _evidence(template, model, matched, offers)
    return Start(replace(model, rules=rules), matched, fit)


def _no_table(role: Role) -> HolguraError:
    return HolguraError(Message('no table was found for "{role}"', role=role.title))


def _evidence(
    template: Template, model: Model, matched: Mapping[str, Source | None], offers: Sequence[Offer]
) -> float:
    """How much the workbook's words, and the rules that it calls for, speak for the template."""
    decision, tables = model.decisions[0], {table.name: table for table in model.records}
    columns = " ".join(column.name for column in tables[decision.each[0]].columns)
    hints = sum(says(columns, role) for role in template.headings)
    is_named = any(
        says(f"{source.table} {' '.join(tables[source.table].key)}", *role.hints)
        for role in template.roles
        if (source := matched[role.key])
    )
    is_made_up = any(
        role.stand_in in ("tables", "week") and matched[role.key] is None for role in template.roles
    )
    # A job is told by its first kind of rule: a rota by its demand, a project by its order.
    telling = offers_for(model, decision, template.finders[:1])
    is_told = any(each.rule.enabled and not each.is_assumed for each in telling)
    said = {each.rule.sentence for each in offers if each.rule.enabled and not each.is_assumed}
    score = 2.0 * hints + 5 * is_told + len(said)
    if not (hints or is_named or template.is_general or said.intersection(template.headings)):
        score -= 8 if is_made_up else 5
    if template.calendar and not is_told and not any(map(has_days, model.records)):
        score -= 4
    return score - 8 * (decision.kind == "start" and not decision.duration)


def likeliest_template(book: Workbook) -> Template:
    fits = {}
    for template in TEMPLATES.values():
        with suppress(HolguraError):
            fits[template.key] = start_from(template, book.records).fit
    return TEMPLATES[max(fits, key=fits.__getitem__, default="allocation")]


def _unused(name: str, taken: set[str], *, exactly: bool = False) -> str:
    while (name if exactly else loose(name)) in taken:
        name += "_"
    return name


def _decision(choice: Choice, name: str, names: Mapping[str, str], subject: Noun) -> Decision:
    each = [names[role] for role in choice.each]
    decision = Decision(
        name, each, names.get(choice.choose, ""), kind=choice.kind, optional=choice.optional
    )
    if choice.kind == "start":
        return replace(decision, duration=_duration(subject))
    if choice.kind == "route":
        return replace(decision, depot=_depot(subject))
    if choice.repeats == "if needed" and decision.choose:
        return replace(decision, times=_needed(subject) or _reply(subject))
    return replace(decision, times=(_times if choice.repeats == "often" else _reply)(subject))


def _reply(rows: Noun) -> str:
    """As "RSVP". A no under "Not coming" or "Coming by car" means something else."""
    replies = (
        name
        for name in headed(rows.of_kind("yes/no", "text"), "reply")
        if says_only(name, "reply", "guest", "status")
    )
    return next(replies, "")


def _needed(rows: Noun) -> str:
    """As "Reviews needed". Seats or hours that are needed are a size, and not a number of times."""
    few = (
        name
        for name in headed(amounts(rows), "demand")
        if all(type(n) is int and 0 <= n <= 5 for n in numbers_in(rows, name))
        and not says(name, "seats", "duration", "table", "room", "size")
    )
    return next(few, "")


def _duration(tasks: Noun) -> str:
    numbers = [c for c in amounts(tasks) if not says(c, "lag", "deadline", "release", "step")]
    best = headed(numbers, "length") or headed(numbers, "duration")
    return next(iter(best or [name for name in numbers if not says(name, "size", "cost")]), "")


def _times(lessons: Noun) -> str:
    small = [
        name
        for name in amounts(lessons)
        if all(type(n) is int and 0 <= n <= 30 for n in numbers_in(lessons, name))
        and not says(name, "size", "least", "class", "length", "minutes")
    ]
    is_plain = [name for name in small if max(numbers_in(lessons, name), default=0) <= 8]
    return next(iter(headed(small, "times", "week") or is_plain), "")


def _depot(stops: Noun) -> str:
    """The row that is called so, or else the only one with nothing to deliver, or the first."""
    for row in stops.rows:
        texts = [
            cell_text(stops.cell(row, c)) for c in stops.of_kind("text") if not says(c, "note")
        ]
        marked = [c for c in stops.of_kind("yes/no") if stops.cell(row, c)]
        if says(" ".join([*texts, *marked]), "depot"):
            return row
    for column in headed(amounts(stops), "size"):
        empty = [row for row in stops.rows if not any(numbers_in(stops, column, row))]
        if len(empty) == 1:
            return empty[0]
    return "".join(stops.rows[:1])
