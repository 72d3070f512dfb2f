"""Reads a model's data, domains, definitions and variables into a namespace."""

import math
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from itertools import product

from holgura.base.errors import FormulaError, LimitError, ModelError, Section
from holgura.base.limits import (
    MAX_DEPTH,
    MAX_STEPS,
    MAX_TABLE_CELLS,
    MAX_VARIABLES,
    WIDEST_INTEGER,
    capped_product,
    excess,
    too_deep,
)
from holgura.base.messages import Message
from holgura.language.collections import Array, Meaning, ValueSet, check_size, make_list
from holgura.language.expansion.faults import Field
from holgura.language.expansion.forecast import may_loop
from holgura.language.grounding.direct import DirectReader
from holgura.language.lattice import Domain
from holgura.language.lattices.declaring import add_variable, read_operator
from holgura.language.lattices.expander import LatticeExpander
from holgura.language.lattices.lists import CompoundArray, array_of
from holgura.language.lattices.plain import Plain
from holgura.language.lattices.reader import CONSTRUCTORS, DomainReader
from holgura.language.namespace import Macro
from holgura.language.problem import Problem, ProblemVariable
from holgura.language.syntax.parser import parse
from holgura.language.syntax.spelling import value_text
from holgura.language.syntax.tokens import name_key, tokenize
from holgura.language.syntax.tree import SyntaxNode
from holgura.language.terms import Kind
from holgura.model.decimals import parse_decimal
from holgura.model.items import DataValue

_CONSTANT_SECTIONS: tuple[Section, ...] = ("data", "domains")
# Making a variable takes long beside counting it, so with this many the rest are counted first.
_VARIABLES_BEFORE_COUNTING = 50_000
_STEPS_BEFORE_FORECAST = 100_000


class Declarations:
    """Fills `problem.variables` and the expander's namespace. Data and domains may come in
    any order.
    """

    def __init__(self, problem: Problem, expander: LatticeExpander) -> None:
        self._problem = problem
        self._model = problem.model
        self._expander = expander
        self._names = expander.names
        self._data: dict[str, tuple[Section, int]] = {
            name_key(item.name): (section, at)
            for section in _CONSTANT_SECTIONS
            for at, item in enumerate(getattr(self._model, section))
        }
        self._domains = DomainReader(expander, self._declaring)
        self._sets: dict[str, ValueSet] = {}
        self._plain_domains: dict[str, ValueSet] = {}
        self._taken: set[str] = set()
        self._budget = expander.factory.budget
        self._has_counted_ahead = self._is_overfull = False
        self.variables_by_name: dict[str, Meaning] = {}

    def read(self, direct: DirectReader | None) -> Iterator[ModelError]:
        model = self._model
        for items in (
            () if direct else (model.data, model.domains, model.definitions, model.variables)
        ):
            self._names.declared.update(name_key(item.name) for item in items)
        typed = [at for at, item in enumerate(model.definitions) if item.is_typed]
        for at in sorted(set(range(len(model.definitions))).difference(typed)):
            yield from self._attempt("definitions", at)
        order, has_forecast = self._data_order(), False
        for done, (section, at) in enumerate(order):
            if not has_forecast and MAX_STEPS - self._budget.left > _STEPS_BEFORE_FORECAST:
                has_forecast = True
                if error := self._oversized_data(order[done:]):
                    yield error
                    return
            yield from self._attempt(section, at)
        for at in typed:
            yield from self._attempt("definitions", at)
        at = 0
        while not self._is_overfull:
            at = direct.declare_from(at, self._names.meanings) if direct else at
            if at == len(model.variables):
                return
            if not self._is_like_an_earlier_one(at):
                yield from self._attempt("variables", at)
            at += 1

    def _is_like_an_earlier_one(self, at: int) -> bool:
        """Declares a single variable whose plain domain has been read, unless it has a fault.

        A generated model may have tens of thousands, which need none of the general checks.
        """
        item, variables = self._model.variables[at], self._problem.variables
        values, key = self._plain_domains.get(item.domain), name_key(item.name)
        if values is None or item.index or item.precision is not None or not key.strip():
            return False
        if key in self._taken or len(variables) >= _VARIABLES_BEFORE_COUNTING:
            return False
        self._taken.add(key)
        variables.append(ProblemVariable(item.name, values, at))
        term = self._problem.variable_term(len(variables) - 1)
        self._names.meanings[key] = self.variables_by_name[key] = term
        return True

    def _oversized_data(self, later: Sequence[tuple[Section, int]]) -> ModelError | None:
        """The item at which the loops still to come are certain to pass the budget."""
        promised, forecast = 0, self._expander.forecast()
        for at in (at for section, at in later if section == "data"):
            item = self._model.data[at]
            with suppress(FormulaError):
                promised += forecast.steps((), parse(item.formula)) if may_loop(item.formula) else 0
            if promised > self._budget.left:
                place = Field("data", at, item.name).at("formula").place
                return ModelError(self._budget.refusal().cause, place)
        return None

    def _attempt(self, section: Section, at: int) -> Iterator[ModelError]:
        self._expander.checkpoint()
        name = getattr(self._model, section)[at].name
        field = Field(section, at, name)
        readers = {
            "definitions": self._definition,
            "data": self._datum,
            "domains": self._domain,
            "variables": self._variable,
        }
        try:
            with field.at("name"):
                if section != "definitions" or not self._is_overload(at):
                    self._claim(name)
            open_ends = self._domains.open_ends
            readers[section](at, field)
            if self._domains.open_ends > open_ends:
                cause = Message(
                    "inf stands for {limit:,} here: no larger whole number is tried",
                    limit=WIDEST_INTEGER,
                )
                self._problem.warnings.append(ModelError(cause, field.at("").place))
        except ModelError as error:
            yield error

    def _is_overload(self, at: int) -> bool:
        """A definition with domains may share the name of one that has been read."""
        item, key = self._model.definitions[at], name_key(self._model.definitions[at].name)
        return bool(item.domains) and (key in self._names.macros or key in self._expander.operators)

    def _claim(self, name: str) -> None:
        if not name.strip():
            raise FormulaError(Message("the name is empty"))
        if name_key(name) in self._taken:
            raise FormulaError(Message('the name "{name}" is used twice', name=name))
        self._taken.add(name_key(name))

    def _data_order(self) -> list[tuple[Section, int]]:
        """Each item after those it mentions. A cycle is left for the lookup to report."""
        order: dict[tuple[Section, int], None] = {}
        entered: set[tuple[Section, int]] = set()
        pending = [
            ((section, at), False)
            for section in reversed(_CONSTANT_SECTIONS)
            for at in reversed(range(len(getattr(self._model, section))))
        ]
        while pending:
            ref, ready = pending.pop()
            if ready:
                order[ref] = None
            elif ref not in entered:
                entered.add(ref)
                pending.append((ref, True))
                pending += [(needed, False) for needed in self._mentioned_data(*ref)]
        return list(order)

    def _mentioned_data(self, section: Section, at: int) -> list[tuple[Section, int]]:
        if section == "domains":
            tokens = tokenize(self._model.domains[at].formula)
            trees = [SyntaxNode("name", word, (), start, end) for _, word, start, end in tokens]
        else:
            item = self._model.data[at]
            try:
                trees = [parse(text) for text in (item.formula, *item.index) if text]
            except FormulaError:
                return []
        mentioned: dict[str, None] = {}
        while trees:
            for node in trees.pop().walk() if self._budget.left > 0 else ():
                self._budget.left -= 1
                if node.kind in ("name", "call") and node.value not in mentioned:
                    mentioned[node.value] = None
                    if node.value in self._names.macros:
                        trees.append(self._names.macros[node.value].body)
        return [self._data[name] for name in mentioned if name in self._data]

    def _definition(self, at: int, field: Field) -> None:
        item = self._model.definitions[at]
        parameters = tuple(sys.intern(str(name_key(name))) for name in item.parameters)
        with field.at("parameters"):
            if len(set(parameters)) < len(parameters):
                raise FormulaError(Message("a parameter is named twice"))
        with field.at("formula", item.formula):
            if item.rows and item.formula:
                raise FormulaError(Message("a definition has a formula or a table, not both"))
            macro = None if item.rows else Macro(parameters, parse(item.formula))
        if macro is not None and not item.is_typed:
            self._names.macros[name_key(item.name)] = macro
            return
        operator = read_operator(item, macro, self._domains, self._expander, field)
        overloads = self._expander.operators.setdefault(name_key(item.name), [])
        with field.at("domains"):
            if any(each.domains == operator.domains for each in overloads):
                raise FormulaError(
                    Message('"{name}" is already defined on these domains', name=item.name)
                )
        overloads.append(operator)

    def _domain(self, at: int, field: Field) -> None:
        item = self._model.domains[at]
        with field.at("name"):
            if item.name in CONSTRUCTORS:
                raise FormulaError(
                    Message('"{name}" builds domains, so it cannot name one', name=item.name)
                )
        with field.at("formula", item.formula):
            domain = self._domains.read(item.formula)
        if domain.title == item.formula.strip():
            domain.title = item.name
        is_set = isinstance(domain, Plain) and not domain.has_reals
        self._names.meanings[name_key(item.name)] = domain.leaves[0] if is_set else domain

    def _datum(self, at: int, field: Field) -> None:
        item = self._model.data[at]
        with field.at("formula" if item.formula else "value", item.formula):
            if bool(item.formula) == (item.value is not None):
                raise FormulaError(Message("give either a value or a formula"))
            if item.value is None:
                meaning = self._declaring(parse(item.formula))
            else:
                meaning = self._literal(item.value)
        if item.index:
            index = self._index(item.index, field, Message("cells"), MAX_TABLE_CELLS)
            with field.at("index"):
                meaning = _reindexed(meaning, index)
        self._names.meanings[name_key(item.name)] = meaning

    def _literal(self, value: DataValue) -> Meaning:
        factory = self._expander.factory
        if isinstance(value, bool):
            return factory.constant(value, Kind.TRUTH)
        if isinstance(value, int):
            return factory.number(value)
        if isinstance(value, Decimal):
            exact = Fraction(parse_decimal(value))
            return factory.number(int(exact) if exact.denominator == 1 else exact)
        if isinstance(value, str):
            return factory.constant(self._names.symbols.declare(value), Kind.NAME)
        if not isinstance(value, Sequence):
            raise FormulaError(
                Message("a value is a number, a name, true, false or a list of them")
            )
        self._budget.spend(len(value))
        self._expander.checkpoint()
        numbers = self._expander.listed_numbers(value)
        return numbers or make_list([self._literal(part) for part in value])

    def _declaring(self, tree: SyntaxNode) -> Meaning:
        """Bare words in a set or list that are not data declare named values."""
        local: dict[str, Meaning] = {}
        nodes = list(tree.walk())
        indices = {name for node in nodes if node.kind == "generator" for name in node.value}
        for node in nodes:
            for child in node.children if node.kind in ("set", "list") else ():
                name = child.value
                if child.kind != "name" or name in self._data or name in indices:
                    continue
                if name not in ("true", "false"):
                    code = self._names.symbols.declare(name)
                    local[name] = self._expander.factory.constant(code, Kind.NAME)
        self._expander.watch(tree)
        return self._expander.expand(tree, local)

    def _set(self, text: str) -> ValueSet:
        if text not in self._sets:
            self._sets[text] = self._domains.values(text)
        return self._sets[text]

    def _index(self, texts: Sequence[str], field: Field, things: str, limit: int) -> list[ValueSet]:
        index = []
        for text in texts:
            with field.at("index", text):
                index.append(self._set(text))
                if (count := capped_product(each.size for each in index)) > limit:
                    raise LimitError(excess(count, things, limit))
                if len(index) > MAX_DEPTH:
                    raise LimitError(too_deep())
                check_size(index[-1].size)
        return index

    def _shape(self, at: int, field: Field) -> tuple[Domain, list[ValueSet], int]:
        """A variable's domain, its index sets, and how many plain variables it comes to."""
        item = self._model.variables[at]
        with field.at("domain", item.domain):
            domain = self._domains.read(item.domain)
        index = self._index(item.index, field, Message("variables"), MAX_VARIABLES)
        count = len(domain.leaves) * math.prod(each.size for each in index)
        if count > MAX_VARIABLES:
            raise ModelError(
                excess(count, Message("variables"), MAX_VARIABLES), field.at("index").place
            )
        return domain, index, count

    def _check_total(self, total: int, field: Field) -> None:
        if total > MAX_VARIABLES:
            self._is_overfull = True
            cause = Message(
                "with this the model has {total:,} variables, and the limit is {limit:,}",
                total=total,
                limit=MAX_VARIABLES,
            )
            raise ModelError(cause, field.at("").place)

    def _count_ahead(self, first: int, total: int) -> None:
        """A declaration that cannot be read yet counts as nothing."""
        self._has_counted_ahead = True
        for at in range(first, len(self._model.variables)):
            field = Field("variables", at, self._model.variables[at].name)
            with suppress(ModelError):
                total += self._shape(at, field)[2]
            self._check_total(total, field)

    def _variable(self, at: int, field: Field) -> None:
        item, problem = self._model.variables[at], self._problem
        domain, index, count = self._shape(at, field)
        if isinstance(domain, Plain) and not _pairs_beyond_first(domain):
            self._plain_domains[item.domain] = domain.values
        with field.at("precision"):
            if item.precision is not None and item.precision <= 0:
                raise FormulaError(Message("{precision} must be above 0", precision=item.precision))
        total = len(problem.variables) + count
        self._check_total(total, field)
        if total > _VARIABLES_BEFORE_COUNTING and not self._has_counted_ahead:
            self._count_ahead(at + 1, total)
        with field.at("name"):
            terms = self._elements(at, domain, index) if count else []
        self._names.meanings[name_key(item.name)] = array_of(terms, index) if index else terms[0]

    def _elements(self, at: int, domain: Domain, index: list[ValueSet]) -> list[Meaning]:
        problem, stem = self._problem, self._model.variables[at].name
        decode, leaves = problem.symbols.decode, len(domain.leaves)
        axes = [[decode(code, each.kind) for code in each] for each in index]
        longest = len(stem) + sum(1 + max(map(len, map(value_text, axis))) for axis in axes)
        self._budget.spend_on_text(longest * leaves * math.prod(map(len, axes)))
        self._budget.spend(_pairs_beyond_first(domain) * math.prod(map(len, axes)))
        terms = []
        for subscripts in product(*axes):
            name = stem
            if index:
                self._expander.checkpoint()
                name += f"[{','.join(map(value_text, subscripts))}]"
                self._claim(name)
            terms.append(add_variable(problem, domain, name, at, subscripts))
            self.variables_by_name[name_key(name)] = terms[-1]
        return terms


def _pairs_beyond_first(domain: Domain) -> int:
    """The kernel keeps each variable's gaps apart from any other's."""
    return sum(len(leaf.codes.pairs) - 1 for leaf in domain.leaves)


def _reindexed(meaning: Meaning, index: list[ValueSet]) -> Meaning:
    shape = tuple(each.size for each in index)
    if not isinstance(meaning, Array | CompoundArray):
        raise FormulaError(Message("only a list or a table takes an index"))
    if meaning.shape not in (shape, (math.prod(shape),)):
        found, wanted = (_shape_text(sizes) for sizes in (meaning.shape, shape))
        raise FormulaError(
            Message(
                "the index calls for {wanted} values, but there are {found}",
                wanted=wanted,
                found=found,
            )
        )
    return (
        Array.joined([meaning], index)
        if isinstance(meaning, Array)
        else array_of(meaning.items, index)
    )


def _shape_text(sizes: tuple[int, ...]) -> str:
    text = str(sizes[0])
    for size in sizes[1:]:
        text = Message("{text} by {size}", text=text, size=size)
    return text
