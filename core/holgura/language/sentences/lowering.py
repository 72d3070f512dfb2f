"""Turns a model's records, decisions and rules into ordinary data, variables and constraints."""

import re
from collections.abc import Iterator, Sized
from contextlib import contextmanager
from dataclasses import replace

from holgura.base.errors import FormulaError, ModelError, Place, Section
from holgura.base.messages import Message
from holgura.language.expansion.faults import Field
from holgura.language.sentences.catalogue import SENTENCES
from holgura.language.sentences.decisions import Decided, close_start, read_decision
from holgura.language.sentences.formulas import mentioned_names, supply
from holgura.language.sentences.output import Output
from holgura.language.sentences.saying import Saying
from holgura.language.sentences.slots import Sentence
from holgura.language.sentences.tables import Tables
from holgura.language.sentences.words import Words
from holgura.language.syntax.tokens import name_key
from holgura.model import Constraint, Model, Rule


class Lowering:
    """The generated items come after the model's own, whose places therefore stay the same.

    A faulty decision or rule gives nothing but its entry in `faults`.
    """

    def __init__(self, model: Model) -> None:
        self.model = model
        self.nouns = Tables(model)
        self.output = Output(model)
        self.decided: dict[str, Decided] = {}
        self.precedences: list[tuple[str, str]] = []
        self.faults: list[ModelError] = []
        self._words = Words(model)
        self._absences: dict[str, set[tuple[str, ...]]] = {}
        # For each generated item of a section, the place of what it was generated from.
        self._origins: dict[str, list[Place]] = {
            key: [] for key in ("data", "definitions", "variables", "constraints", "objectives")
        }
        self._check_names()
        for at, decision in enumerate(model.decisions):
            with self._reading("decisions", at):
                found = read_decision(decision, self.nouns, self.output)
                self.decided |= {each.name: each for each in found}
        for at, rule in enumerate(model.rules):
            if rule.enabled or rule.data_only:
                with self._reading("rules", at):
                    self._read_rule(rule)
        self._close()

    def _check_names(self) -> None:
        model = self.model
        own = (model.data, model.domains, model.definitions, model.variables)
        named = (model.records, model.calendars, model.decisions)
        taken = {name_key(item.name) for items in own for item in items} if any(named) else set()
        sections: tuple[Section, ...] = ("records", "calendars", "decisions")
        for section in sections:
            for at, item in enumerate(getattr(model, section)):
                if name_key(item.name) in taken:
                    cause = Message('the name "{name}" is used twice', name=item.name)
                    self.faults.append(ModelError(cause, Place(section, at, item.name, "name")))
                taken.add(name_key(item.name))

    def _close(self) -> None:
        model = self.model
        for at, decision in enumerate(model.decisions):
            if decision.kind == "start" and decision.name in self.decided:
                with self._reading("decisions", at):
                    close_start(self.decided[decision.name], self.nouns, self.output)
        mentioned = mentioned_names(model) if model.records or model.calendars else set()
        sections: tuple[Section, ...] = ("records", "calendars")
        for section in sections:
            for at, item in enumerate(getattr(model, section)):
                with self._reading(section, at):
                    supply(item.name, mentioned, self.nouns, self.output)

    @contextmanager
    def _reading(self, section: Section, at: int) -> Iterator[None]:
        output, field = self.output, Field(section, at, getattr(self.model, section)[at].name)
        families, objectives = len(output.families), len(output.objectives)
        is_kept = section != "rules" or not self.model.rules[at].data_only
        try:
            with field:
                yield
        except ModelError as error:
            is_kept = False
            if not any(str(error) == str(known) for known in self.faults):
                self.faults.append(error)
        if not is_kept:
            del output.families[families:], output.objectives[objectives:]
        made: tuple[Sized, ...] = (
            output.data,
            output.definitions,
            output.variables,
            output.families,
            output.objectives,
        )
        for origins, items in zip(self._origins.values(), made, strict=True):
            origins += [field.place] * (len(items) - len(origins))

    def _read_rule(self, rule: Rule) -> None:
        sentence = SENTENCES.get(rule.sentence)
        if sentence is None:
            raise FormulaError(Message('there is no sentence "{name}"', name=rule.sentence))
        if sentence.is_goal and rule.penalty is not None:
            raise FormulaError(Message("a goal takes no penalty"))
        say = self.saying(rule, sentence)
        sentence.lower(say)
        if not rule.data_only:
            self.precedences += say.precedences
            self._absences.setdefault(rule.decision, set()).update(say.absences)

    def saying(self, rule: Rule, sentence: Sentence, *, filled: bool = True) -> Saying:
        """Raises `FormulaError` if the sentence does not suit the rule's decision."""
        arrays = [each for each in self.decided.values() if each.decision.name == rule.decision]
        if not arrays:
            known = any(each.name == rule.decision for each in self.model.decisions)
            raise FormulaError(
                Message('the decision "{name}" must be right first', name=rule.decision)
                if known
                else Message('there is no decision "{name}"', name=rule.decision)
            )
        kind = "choice" if sentence.needs == "order" else sentence.needs
        own = next((each for each in arrays if each.kind == kind), None)
        if own is None:
            raise FormulaError(Message("this sentence does not suit this kind of decision"))
        index = [noun.name for noun in own.each]
        related = [e for e in self.decided.values() if [noun.name for noun in e.each] == index]
        related.sort(key=lambda each: each is not own)
        slots = sentence.filled(rule) if filled else {}
        return Saying(rule, slots, own, related, self.nouns, self.output)

    def constraints(self) -> list[Constraint]:
        made = (family.constraint for family in self.output.families)
        return list(map(self._finished, made, self._origins["constraints"]))

    def _finished(self, constraint: Constraint, origin: Place) -> Constraint:
        said = self._said(origin)
        if origin.section != "rules" or origin.index is None:
            return replace(constraint, name=str(said))
        rule = self.model.rules[origin.index]
        return replace(constraint, name=rule.name or str(said), waived=rule.waived)

    def _said(self, origin: Place) -> Message:
        assert origin.index is not None
        if origin.section == "rules":
            return self._words.rule(self.model.rules[origin.index])
        return self._words.decision(self.model.decisions[origin.index])

    def origin(self, section: str, index: int | None) -> Place | None:
        """What the item at this index of the lowered model comes from; None if it was typed."""
        if section not in self._origins or index is None:
            return None
        at = index - len(getattr(self.model, section))
        return self._origins[section][at] if 0 <= at < len(self._origins[section]) else None

    def rule_at(self, source: int) -> int | None:
        origin = self.origin("constraints", source)
        return origin.index if origin and origin.section == "rules" else None

    def words(self, source: int) -> Message | None:
        origin = self.origin("constraints", source)
        return None if origin is None else self._said(origin)

    def goal_words(self, source: int) -> Message | None:
        origin = self.origin("objectives", source)
        return None if origin is None else self._said(origin)

    def case(self, source: int, member: str) -> dict[str, str]:
        """The row of each noun that a member is about. The second of a pair has " (2)" added."""
        if self.origin("constraints", source) is None:
            return {}
        family = self.output.families[source - len(self.model.constraints)]
        indices = re.findall(r"(?:^|, )(\w+) in ", family.constraint.repeat)
        found: dict[str, str] = {}
        for index, noun in family.nouns.items():
            for start in re.finditer(rf"(?:^|, ){index} = ", member):
                rest = member[start.end() :]
                ends = [m.start() for m in re.finditer(rf", (?:{'|'.join(indices)}) = |$", rest)]
                if row := next((rest[:end] for end in ends if rest[:end] in noun.places), None):
                    name = noun.table if noun.keys else noun.word
                    found[f"{name} (2)" if name in found else name] = row
                    break
        return found

    def unavailable(self, decision: str) -> set[tuple[str, ...]]:
        """The elements of the array for which a must rules out every choice."""
        return self._absences.get(decision, set())

    def relocated(self, error: ModelError) -> ModelError:
        """A fault in a generated item is blamed on what that was generated from."""
        origin = self.origin(error.place.section, error.place.index)
        if origin is None:
            return error
        field = "penalty" if error.place.field == "penalty" else ""
        return ModelError(error.cause, replace(origin, field=field, member=error.place.member))
