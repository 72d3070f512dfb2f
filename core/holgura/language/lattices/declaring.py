"""Declares the variables of lattices, and the definitions that name their domains."""

from holgura.base.errors import FormulaError
from holgura.base.messages import Message
from holgura.language.collections import Meaning
from holgura.language.composition import Composition
from holgura.language.expansion.faults import Field
from holgura.language.lattice import Compound, Domain, Lattice
from holgura.language.lattices import order
from holgura.language.lattices.expander import LatticeExpander
from holgura.language.lattices.lists import lifted
from holgura.language.lattices.operators import Operator
from holgura.language.lattices.reader import DomainReader
from holgura.language.lattices.sums import membership
from holgura.language.namespace import Macro
from holgura.language.problem import Problem, ProblemVariable
from holgura.language.syntax.parser import parse
from holgura.language.terms import Term
from holgura.model import Definition, Value


def add_variable(
    problem: Problem, domain: Domain, name: str, source: int, subscripts: tuple[Value, ...]
) -> Meaning:
    """Appends its leaves to the problem's variables."""
    variables, first = problem.variables, len(problem.variables)
    for leaf_name, leaf in zip(
        domain.leaf_names(name, problem.symbols), domain.leaves, strict=True
    ):
        variables.append(ProblemVariable(leaf_name, leaf, source, subscripts))
    leaves = range(first, len(variables))
    value = domain.assemble(problem.factory, map(problem.variable_term, leaves))
    if isinstance(domain, Lattice) and isinstance(value, Compound):
        whole = Composition(name, domain, value, leaves)
        for at in leaves:
            variables[at].whole = whole
    return value


def read_operator(
    item: Definition,
    macro: Macro | None,
    reader: DomainReader,
    expander: LatticeExpander,
    field: Field,
) -> Operator:
    with field.at("domains"):
        if item.domains and len(item.domains) != len(item.parameters):
            raise FormulaError(
                Message(
                    "give a domain for each of the {count} parameters", count=len(item.parameters)
                )
            )
    domains: list[Domain | None] = []
    for key, text in _signature(item):
        with field.at(key, text):
            domains.append(reader.read(text) if text.strip() else None)
    rows: dict[tuple[Term, ...], list[Meaning]] = {}
    with field.at("rows"):
        for number, cells in enumerate(item.rows, 1):
            try:
                row = _row(expander, domains, list(cells))
                key_terms = tuple(term for each in row[:-1] for term in order.terms_of(each))
                if rows.setdefault(key_terms, row) is not row:
                    raise FormulaError(Message("an earlier row has the same arguments"))
            except FormulaError as error:
                raise FormulaError(
                    Message("row {number}: {cause}", number=number, cause=error.cause)
                ) from None
    return Operator(domains[:-1], domains[-1], macro, list(rows.values()))


def _signature(item: Definition) -> list[tuple[str, str]]:
    """The field and the text of each parameter's domain, and then of the result's."""
    texts = item.domains or [""] * len(item.parameters)
    return [*(("domains", text) for text in texts), ("result", item.result)]


def _row(
    expander: LatticeExpander, domains: list[Domain | None], cells: list[str]
) -> list[Meaning]:
    if len(cells) != len(domains):
        raise FormulaError(
            Message("expected {count} argument(s) and then a result", count=len(domains) - 1)
        )
    factory, row = expander.factory, []
    for domain, text in zip(domains, cells, strict=True):
        if domain is None:
            raise FormulaError(
                Message("a table needs a domain for each parameter and for the result")
            )
        value = lifted(factory, expander.expand(parse(text), {}))
        if membership(factory, domain, value) is None:
            raise FormulaError(
                Message("{text} is no value of {title}", text=text.strip(), title=domain.title)
            )
        row.append(domain.adopt(factory, value))
    return row
