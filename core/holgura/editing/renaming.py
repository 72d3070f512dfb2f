"""Renames a variable, a data item or a definition everywhere, without changing any meaning."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from holgura.base.errors import FormulaError, Section
from holgura.base.messages import Message
from holgura.editing.references import Reference, references, repeat_references
from holgura.language.expansion.functions import FUNCTIONS, MINIZINC_NAMES
from holgura.language.grounding import Grounder
from holgura.language.lattices.builtins import LATTICE_FUNCTIONS
from holgura.language.lattices.reader import CONSTRUCTORS
from holgura.language.syntax.tokens import name_key, quote_name, tokenize
from holgura.model import Constraint, Model
from holgura.model.items import DataValue

NAMED_SECTIONS: tuple[Section, ...] = ("variables", "data", "domains", "definitions")
_CALLABLE = ("definitions", "domains")


def declared_names(model: Model) -> set[str]:
    sections = (*NAMED_SECTIONS, "records", "calendars", "decisions")
    return {name_key(item.name) for each in sections for item in getattr(model, each)}


def value_names(model: Model) -> set[str]:
    """The named values, such as `red`, that the domains and the data bring in."""
    texts = {text for each in model.variables for text in (each.domain, *each.index)}
    texts |= {text for each in model.data for text in (each.formula, *each.index)}
    texts |= {each.formula for each in model.domains}
    names = {use.name for text in texts for use in references(text) if not use.called}
    pending: list[DataValue | None] = [each.value for each in model.data]
    while pending:
        value = pending.pop()
        if isinstance(value, str):
            names.add(name_key(value))
        elif isinstance(value, tuple):
            pending += value
    return names - declared_names(replace(model, variables=()))


def rename(model: Model, section: Section, at: int, name: str) -> Model:
    """Raises `FormulaError` if the new name would make some formula mean something else."""
    items = list(getattr(model, section))
    old, new = name_key(items[at].name), name_key(name)
    items[at] = replace(items[at], name=name)
    renamed = replace(model, **{section: items})  # type: ignore[arg-type]
    if old == new:
        return renamed
    overloads = section == "definitions" and bool(items[at].domains)
    if not (overloads and any(name_key(each.name) == new for each in model.definitions)):
        _check_free(model, section, name)
    # Where a name is declared twice, the formulas stay with the declaration that keeps it.
    if old in declared_names(renamed):
        return renamed
    return Rewriter({old: name}, section).model(renamed)


def _check_free(model: Model, section: Section, name: str) -> None:
    key = name_key(name)
    if not name.strip():
        raise FormulaError(Message("the name is empty"))
    if key in declared_names(model):
        raise FormulaError(Message('the name "{name}" is taken', name=name))
    if key in ("true", "false", "bool"):
        raise FormulaError(Message('"{name}" has a meaning of its own in formulas', name=name))
    if section in _CALLABLE and key in (*FUNCTIONS, *LATTICE_FUNCTIONS, *MINIZINC_NAMES):
        raise FormulaError(Message('"{name}" is a built-in function', name=name))
    if key in value_names(model) and (section == "variables" or _is_listed(model, key)):
        raise FormulaError(
            Message('"{name}" is already a value in a domain or in the data', name=name)
        )


def _is_listed(model: Model, key: str) -> bool:
    """A domain `1..n` may wait for data called `n`, but in `{n, s}` it is a value."""
    return Grounder(model).names.symbols.find(key) is not None


class Rewriter:
    """Replaces the uses of names that are all declared in one section."""

    def __init__(self, names: Mapping[str, str], section: Section) -> None:
        self._names = names
        self._section = section

    def model(self, model: Model) -> Model:
        model = replace(
            model,
            constraints=[self.constraint(each) for each in model.constraints],
            objectives=[replace(o, formula=self._text(o.formula)) for o in model.objectives],
            definitions=[
                replace(
                    each,
                    formula=self._text(each.formula, frozenset(each.parameters)),
                    rows=[self._texts(row) for row in each.rows],
                )
                for each in model.definitions
            ],
            interest=[self._entry(text) for text in model.interest],
        )
        if self._section == "variables":
            if model.plan is not None:
                keys = {old: name_key(new) for old, new in self._names.items()}
                model = replace(model, plan=model.plan.with_variables_renamed(keys))
            # Declarations cannot use variables: there, the same word is a named value.
            return model
        return replace(
            model,
            variables=[
                replace(each, domain=self._domain(each.domain), index=self._texts(each.index))
                for each in model.variables
            ],
            domains=[replace(each, formula=self._domain(each.formula)) for each in model.domains],
            definitions=[
                replace(
                    each,
                    domains=[*map(self._domain, each.domains)],
                    result=self._domain(each.result),
                )
                for each in model.definitions
            ],
            data=[
                replace(each, formula=self._text(each.formula), index=self._texts(each.index))
                for each in model.data
            ],
        )

    def constraint(self, item: Constraint) -> Constraint:
        in_repeat, indices = repeat_references(item.repeat)
        formula = self._text(item.formula, indices)
        repeat = self._substitute(item.repeat, in_repeat, frozenset())
        penalty, table = item.penalty, item.table
        if isinstance(penalty, str):
            penalty = self._text(penalty, indices)
        if table is not None:
            table = replace(table, scope=[self._entry(text, indices) for text in table.scope])
        if (formula, repeat, penalty, table) == (
            item.formula,
            item.repeat,
            item.penalty,
            item.table,
        ):
            return item
        return replace(item, formula=formula, repeat=repeat, penalty=penalty, table=table)

    def _entry(self, text: str, hidden: frozenset[str] = frozenset()) -> str:
        """A table's scope and the variables of interest may give a name without its quotes."""
        new = self._names.get(name_key(text))
        if new is None or text in hidden or text.isidentifier():
            return self._text(text, hidden)
        return quote_name(new)

    def _domain(self, text: str) -> str:
        uses = [use for use in references(text) if not (use.called and use.name in CONSTRUCTORS)]
        return self._substitute(text, uses, frozenset())

    def _texts(self, texts: Iterable[str]) -> list[str]:
        return [self._text(text) for text in texts]

    def _text(self, text: str, hidden: frozenset[str] = frozenset()) -> str:
        if text.isascii() and "''" not in text and not any(old in text for old in self._names):
            return text
        return self._substitute(text, references(text), hidden)

    def _substitute(self, text: str, uses: Iterable[Reference], hidden: frozenset[str]) -> str:
        chosen = [
            use
            for use in uses
            if use.name in self._names
            and (self._section in _CALLABLE if use.called else use.name not in hidden)
        ]
        ends = {start: end for _, _, start, end in tokenize(text)} if chosen else {}
        for use in sorted(chosen, key=lambda use: -use.start):
            new = self._names[use.name]
            if not use.called and name_key(new) in use.indices | hidden:
                raise FormulaError(
                    Message(
                        '"{new}" is already an index or a parameter in {text}', new=new, text=text
                    )
                )
            text = text[: use.start] + quote_name(new) + text[ends[use.start] :]
        return text
