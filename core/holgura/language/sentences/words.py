"""Decisions and rules as people read them. Nothing is checked, so a faulty rule has words too."""

from collections.abc import Iterable, Sequence
from string import Formatter
from typing import Any

from holgura.base.messages import Message, either, joined, verbatim
from holgura.language.sentences.catalogue import SENTENCES
from holgura.language.sentences.decisions import is_reply
from holgura.language.sentences.slots import BOUNDS, Slot, fits
from holgura.model import Decision, Filter, Lookup, Model, Rule
from holgura.model.dates import WEEKDAYS, loose
from holgura.model.headings import alike, says, says_only
from holgura.model.records import cell_text
from holgura.model.sentences import Facet

_BLANK = "\N{HORIZONTAL ELLIPSIS}"
_PLURALS = {"Person": Message("People"), "Lesson": Message("Lessons"), "Child": Message("Children")}
_REGULAR_ENDINGS = tuple("aeoukt")
_CALENDAR_WORDS = {
    "date": Message("date"),
    "weekday": Message("weekday"),
    "week": Message("week"),
    "weekend": Message("weekend"),
    "month": Message("month"),
}
_DAY_WORDS = (
    Message("Monday"),
    Message("Tuesday"),
    Message("Wednesday"),
    Message("Thursday"),
    Message("Friday"),
    Message("Saturday"),
    Message("Sunday"),
)
_VALUE_WORDS = {
    "weekday": dict(zip(WEEKDAYS, _DAY_WORDS, strict=True)),
    "yes/no": {"yes": Message("yes"), "no": Message("no")},
}


def both(parts: Iterable[object]) -> Message:
    *others, last = parts
    if not others:
        return joined("", [last])
    return Message("{one} and {other}", one=joined(", ", others), other=last)


def called(heading: str) -> str:
    """A heading inside a sentence, where a bare question such as "Who" would not read."""
    if says_only(heading, "who"):
        return Message("Person")
    is_question = heading.endswith("?") or says(heading.partition(" ")[0], "question")
    return Message("“{heading}”", heading=heading) if is_question else heading


class Words:
    def __init__(self, model: Model) -> None:
        self._records = {each.name: each for each in model.records}
        self._calendars = {each.name: each for each in model.calendars}
        self._decisions = {each.name: each for each in model.decisions}

    def noun(self, name: str) -> str:
        """What one row is called."""
        item = self._records.get(name) or self._calendars.get(name)
        return (item.noun if item else "") or name

    def plural(self, name: str) -> str:
        """A table's own name, unless that says something else, as "Choices" does of students."""
        noun = self.noun(name)
        is_apt = alike(name, noun) or says(name, "person", "lesson", "task", "stop", "guest")
        if is_apt and loose(name) != loose(noun) and not says(name, "question"):
            return name
        is_regular = noun.isalpha() and noun.endswith(_REGULAR_ENDINGS) and noun != name
        return _PLURALS.get(noun) or (
            f"{noun}s" if is_regular else noun if says(name, "choice") else name
        )

    def decision(self, decision: Decision) -> Message:
        each, choice = both(map(self.noun, decision.each or [_BLANK])), self.noun(decision.choose)
        table = self._records.get("".join(decision.each[:1]))
        if table and any(c.name == decision.times and is_reply(c) for c in table.columns):
            each = Message(
                "{row}, unless {column} says no", row=each, column=called(decision.times)
            )
        elif decision.times:
            each = Message("{row}, as often as {column} says", row=each, column=decision.times)
        if decision.kind == "start":
            return Message("For each {each}, choose a start", each=each)
        if decision.kind == "route" and decision.choose:
            return Message(
                "For each {each}, choose a {choice} and an order", each=each, choice=choice
            )
        if decision.kind == "route":
            return Message("For each {each}, choose its place on the route", each=each)
        if not decision.choose:
            return Message("For each {each}, choose yes or no", each=each)
        if choice[:1] in tuple("AEIO"):
            one = Message("For each {each}, choose an {choice}", each=each, choice=choice)
            return Message("{choice} or none", choice=one) if decision.optional else one
        if decision.optional:
            return Message("For each {each}, choose a {choice} or none", each=each, choice=choice)
        return Message("For each {each}, choose a {choice}", each=each, choice=choice)

    def rule(self, rule: Rule) -> Message:
        sentence = SENTENCES.get(rule.sentence)
        if sentence is None:
            return verbatim(rule.sentence)
        values: dict[str, Any] = {}
        for slot in sentence.slots:
            given = rule.slots.get(slot.name)
            values[slot.name] = given if fits(slot, given) else slot.default
        decision = self._decisions.get(rule.decision) or Decision("", ())
        if sentence.needs == "order":
            values["per"] = values["per"] or tuple((name,) for name in decision.each[:1])
        parts = {slot.name: self.slot(slot, values[slot.name]) for slot in sentence.slots}
        parts |= self._implied(decision, values)
        if values.get("columns") and values["table"] in (*decision.each, decision.choose):
            parts["table"] = parts["columns"] if len(values["columns"]) < 3 else parts["table"]
        places = {name for _, name, _, _ in Formatter().parse(sentence.text.template) if name}
        text = Message(sentence.text.template, **{name: parts[name] for name in places})
        if values.get("within"):
            text = Message("{rule}, within each {block}", rule=text, block=parts["within"])
        if values.get("lag"):
            text = Message("{rule}, with a wait of {lag}", rule=text, lag=parts["lag"])
        if sentence.key == "count" and values["where"] and all(t.of[1:] for t in values["where"]):
            text = Message("{rule}, among those whose {where}", rule=text, where=parts["where"])
        elif values.get("where") and places.isdisjoint(("where", "given")):
            text = Message("{rule}, only where {where}", rule=text, where=parts["where"])
        return text

    def _implied(self, decision: Decision, values: dict[str, Any]) -> dict[str, object]:
        """The words that no slot gives, or that an empty slot leaves to the decision."""
        each = list(decision.each) or [_BLANK]
        fixed = {facet[0] for facet in values.get("per") or () if len(facet) == 1}
        free = [name for name in each if name not in fixed] or each
        counted = self.plural(free[0])
        counted = counted if len(free) == 1 else Message("assignments")
        size, where = values.get("size", 1), values.get("where") or ()
        shared = counted if size == 1 else self.amount(size)
        if size not in (1, None) and not isinstance(size, Lookup):
            shared = Message("{counted} at {size} each", counted=counted, size=shared)
        given = [test for test in where if test.of[0] in each]
        chosen = [test for test in where if test.of[0] not in each]
        along = values.get("along") or ()
        order = next((name for name in (*each, decision.choose) if name in self._calendars), "")
        order = order or (each[-1] if len(each) > 1 else decision.choose)
        return {
            "subject": self.noun(each[0]),
            "choice": self.noun(decision.choose) or Message("answer"),
            "quota": self._quota(values, self.noun(free[0]) if len(free) == 1 else "", shared),
            "refused": self._refused(chosen),
            "whats": self._several(values.get("what") or ()),
            "shared": shared,
            "given": self.filters(given) if given else Message("there is a choice"),
            "chosen": self.filters(chosen) if chosen else Message("something is chosen"),
            "along": self.facet(along) if len(along) > 1 else along[0] if along else order,
        }

    def _quota(self, values: dict[str, Any], one: str, counted: object) -> Message:
        """As "at most 4 Days", or "exactly as many Staff as Demand says"."""
        bound, amount = BOUNDS[values.get("bound", "at most")], values.get("amount")
        number = self.amount(amount)
        if values.get("size", 1) != 1:
            return Message(
                "the total of {counted} is {bound} {number}",
                counted=counted,
                bound=bound,
                number=number,
            )
        if isinstance(amount, Lookup) and not amount.weekly:
            return Message(
                "{bound} as many {counted} as {source} says",
                bound=bound,
                counted=counted,
                source=called(amount.column or amount.table),
            )
        if isinstance(amount, Lookup):
            return Message(
                "the number of {counted} is {bound} {number}",
                counted=counted,
                bound=bound,
                number=number,
            )
        return joined(" ", [bound, number, one if amount == 1 and one else counted])

    def _refused(self, chosen: Sequence[Filter]) -> Message:
        if not chosen:
            return Message("nothing is chosen")
        if len(chosen) > 1 or chosen[0].test != "is":
            return Message("it never happens that {chosen}", chosen=self.filters(chosen))
        column, values = self.facet(chosen[0].of), self._values(chosen[0])
        return Message("{column} is never {values}", column=column, values=values)

    def _several(self, facet: Facet) -> str:
        if len(facet) == 1:
            return self.plural(facet[0])
        return Message("values of {column}", column=self.facet(facet)) if facet else _BLANK

    def slot(self, slot: Slot, value: Any) -> object:
        if slot.name == "per" and value is not None:
            groups = both(map(self.facet, value)) if value else None
            return Message("For each {group}", group=groups) if groups else Message("In all")
        if value is None or value == ():
            return _BLANK
        if slot.kind == "option":
            return slot.options[value]
        if slot.kind == "facet":
            return self.facet(value)
        if slot.name in ("first", "then") and all(len(e.of) == 1 and e.test == "is" for e in value):
            return both(either(each.values or [_BLANK]) for each in value)
        if slot.kind == "filters":
            return self.filters(value)
        if slot.kind == "pairs":
            return value[1] if len(value) == 2 else value[0]
        if slot.name in ("ranks", "distance") and isinstance(value, Lookup):
            return value.column or value.table
        if isinstance(value, tuple):
            return joined(", ", (called(cell_text(each)) for each in value))
        return self.amount(value)

    def amount(self, value: Any) -> object:
        if not isinstance(value, Lookup):
            return _BLANK if value is None else cell_text(value)
        table = self._records.get(value.table)
        if table and "\N{EN DASH}" in value.column and table.place(value.column) is None:
            return Message("hours {span}", span=value.column)
        text = called(value.column) or Message("the number in {table}", table=value.table)
        return Message("{number} a week, on average", number=text) if value.weekly else text

    def facet(self, facet: Facet) -> str:
        if len(facet) == 1 or not facet[-1]:
            return self.noun(facet[0])
        if facet[0] in self._calendars:
            return _CALENDAR_WORDS.get(facet[1], facet[1])
        other = self._records.get(facet[1]) if len(facet) == 3 else None
        return self.noun(other.name) if other and facet[2:] == other.key else called(facet[-1])

    def value(self, facet: Facet, value: str) -> str:
        table = self._records.get(facet[-2]) if len(facet) > 1 else None
        at = table.place(facet[-1]) if table else None
        kind = table.columns[at].kind if table and at is not None else ""
        if facet[0] in self._calendars and facet[1:] == ("weekday",):
            kind = "weekday"
        return _VALUE_WORDS.get(kind, {}).get(value, value) or Message("blank")

    def filters(self, filters: Sequence[Filter]) -> Message:
        return both(map(self.filter, filters))

    def _values(self, test: Filter) -> Message:
        return either([self.value(test.of, value) for value in test.values] or [_BLANK])

    def filter(self, test: Filter) -> Message:
        column, values = self.facet(test.of), self._values(test)
        if test.test == "is":
            return Message("{column} is {values}", column=column, values=values)
        if test.test == "is not":
            return Message("{column} is not {values}", column=column, values=values)
        if test.test == "at least":
            return Message("{column} is at least {values}", column=column, values=values)
        return Message("{column} is at most {values}", column=column, values=values)
