"""Turns FlatZinc into a model, whose terms are made directly and whose text on demand."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from itertools import chain, product, starmap, zip_longest
from pathlib import Path

from holgura.base.checkpoint import Checkpoint, never_stop
from holgura.base.errors import FileError, FormulaError
from holgura.base.limits import MAX_UNPACKED_BYTES, MAX_VARIABLES, WIDEST_INTEGER, excess
from holgura.base.messages import Message, joined
from holgura.formats.compression import UNPACKS_TOO_LARGE
from holgura.formats.files import FilePath, Warn, fault_at
from holgura.formats.minizinc.flat_items import Call, FlatVariable
from holgura.formats.minizinc.flat_model import Expression, FlatModel, Output, RealRange
from holgura.formats.minizinc.flatzinc_inlining import formula_length, inline_definitions
from holgura.formats.minizinc.flatzinc_meanings import choose_meanings
from holgura.formats.minizinc.flatzinc_parser import parse_flatzinc
from holgura.formats.minizinc.flatzinc_search import search_order
from holgura.formats.minizinc.flatzinc_sets import bound_set_results
from holgura.formats.minizinc.flatzinc_terms import TermReader
from holgura.formats.minizinc.flatzinc_text import constraint_item, operand, variable_item
from holgura.language.collections import Meaning
from holgura.language.grounding.direct import DirectReader, DirectSource
from holgura.language.problem import Problem
from holgura.language.ranges import Ranges
from holgura.language.terms import Kind
from holgura.model import Constraint, Model, Objective, Settings
from holgura.model.lazy_items import LazyItems


@dataclass(frozen=True, slots=True)
class FlatZinc:
    """The model, and what it takes to print its solutions as MiniZinc expects."""

    model: Model
    outputs: list[Output]


def read_flatzinc(text: str, path: FilePath, warn: Warn, checkpoint: Checkpoint) -> Model:
    return translate(text, path, warn, checkpoint, free_search=True).model


def translate(
    text: str,
    path: FilePath,
    warn: Warn,
    checkpoint: Checkpoint = never_stop,
    *,
    free_search: bool = False,
) -> FlatZinc:
    content = text.encode()
    flat = parse_flatzinc(content, path, checkpoint)
    translation = Translation(flat, content, path, warn, checkpoint)
    return FlatZinc(translation.model(free_search=free_search), flat.outputs)


class Translation:
    """`content` is only for saying on which line a fault is."""

    def __init__(
        self, flat: FlatModel, content: bytes, path: FilePath, warn: Warn, checkpoint: Checkpoint
    ) -> None:
        self._flat = flat
        self._content, self._path = content, path
        self._warn, self._checkpoint = warn, checkpoint

    def _fault(self, cause: str, at: int) -> FileError:
        return fault_at(self._path, self._content, at, cause)

    def model(self, *, free_search: bool = False) -> Model:
        flat = self._flat
        if len(flat.variables) > MAX_VARIABLES:
            cause = excess(len(flat.variables), Message("variables"), MAX_VARIABLES)
            raise self._fault(cause, flat.variables[MAX_VARIABLES].at)
        shown = _name_outputs(flat.outputs)
        self._checkpoint()
        self._complete_domains()
        others = choose_meanings(flat.constraints, self._checkpoint)
        inlined = inline_definitions(flat, self._checkpoint)
        flat.variables = ordered = list(dict.fromkeys([*shown, *flat.variables]))
        for index, each in enumerate(chain(ordered, inlined)):
            each.index = index
        written, calls = self._formulas(others), flat.constraints
        source = DirectSource(partial(_Reader, flat, len(inlined), not free_search))
        source.variables = LazyItems(len(ordered), lambda at: variable_item(ordered[at]), source)
        objectives = self._objectives()
        return Model(
            name=Path(self._path).stem,
            variables=source.variables,
            constraints=LazyItems(
                len(calls), lambda at: written.get(calls[at]) or constraint_item(calls[at]), source
            ),
            objectives=objectives,
            interest=[each.name for each in shown] if len(shown) < len(ordered) else (),
            settings=Settings(goal="best" if objectives else "first"),
        )

    def _complete_domains(self) -> None:
        """What a model's domain cannot say becomes a constraint."""
        flat = self._flat
        usual = ("bool", "int")
        odd = [
            v for v in flat.variables if v.kind not in usual or (v.kind == "int" and not v.domain)
        ]
        if any(each.kind == "set" for each in odd):
            bound_set_results(flat.constraints)
        if unbounded := [each for each in odd if each.kind == "int" and each.domain is None]:
            names = unbounded[0].name
            if len(unbounded) > 1:
                names = Message("{names} and {count} more", names=names, count=len(unbounded) - 1)
            self._warn(Message("no bounds on {names}: only 32-bit values are tried", names=names))
        widest = Ranges.between(-WIDEST_INTEGER, WIDEST_INTEGER)
        for each in odd:
            match each.kind, each.domain:
                case "int", None:
                    each.domain = widest
                case "int", _:
                    each.domain = Ranges.of([0])
                    flat.constraints.append(Call("bool_clause", [[], []], each.at))
                case "set", values if not isinstance(values, Ranges):
                    cause = Message('the set "{name}" needs a finite domain', name=each.name)
                    raise self._fault(cause, each.at)
                case "float", RealRange(low, high) if low > high:
                    each.domain = RealRange(Decimal(0), Decimal(0))
                    flat.constraints.append(Call("bool_clause", [[], []], each.at))
                case "float", list(pieces):
                    ends: list[Expression] = [
                        e for r in pieces if isinstance(r, RealRange) for e in r
                    ]
                    flat.constraints.append(Call("float_dom", [each, ends], each.at))

    def _formulas(self, others: list[Call]) -> dict[Call, Constraint]:
        """Those of the calls that have no short cut to a term. Any fault is among them."""
        calls, written = self._flat.constraints, {}
        length = formula_length(calls)
        for call in others:
            self._checkpoint()
            if length > MAX_UNPACKED_BYTES:
                break
            try:
                written[call] = constraint_item(call)
            except FormulaError as error:
                raise self._fault(joined(": ", [call.name, error.cause]), call.at) from None
            length += len(written[call].formula)
        if length > MAX_UNPACKED_BYTES:
            cause = Message("as formulas, the file {excess}", excess=UNPACKS_TOO_LARGE)
            raise self._fault(cause, calls[-1].at)
        return written

    def _objectives(self) -> list[Objective]:
        flat = self._flat
        if flat.sense == "satisfy":
            return []
        try:
            formula = operand(flat.objective).text
        except FormulaError as error:
            cause = Message("the objective: {cause}", cause=error.cause)
            raise self._fault(cause, flat.goal_at) from None
        return [Objective("minimize" if flat.sense == "minimize" else "maximize", formula)]


class _Reader(DirectReader):
    """Gives one problem its terms, its search order and its arrays."""

    def __init__(
        self, flat: FlatModel, inlined: int, binding: bool, problem: Problem, checkpoint: Checkpoint
    ) -> None:
        self._flat, self._binding, self._problem = flat, binding, problem
        self._terms = TermReader(flat.variables, inlined, flat.constraints, problem, checkpoint)

    def declare_from(self, first: int, meanings: dict[str, Meaning]) -> int:
        return self._terms.declare_from(first, meanings)

    def constrain_from(self, first: int) -> int:
        return self._terms.constrain_from(first)

    def finish(self) -> None:
        flat, problem = self._flat, self._problem
        places: list[int | None] = [None] * len(flat.variables)
        real = Kind.REAL
        for at, variable in enumerate(problem.variables):
            if variable.whole is None and variable.domain.kind is not real:
                places[variable.source] = at
        problem.search = search_order(flat.search, places, binding=self._binding)
        problem.output_arrays = {
            name: (
                tuple(each.size for each in ranges),
                tuple([places[x.index] if isinstance(x, FlatVariable) else None for x in items]),
            )
            for name, ranges, items, _ in flat.outputs
            if ranges is not None
        }


def _name_outputs(outputs: list[Output]) -> dict[FlatVariable, None]:
    """Gives the members of arrays the names that their author knows, such as `q[3]`."""
    shown: dict[FlatVariable, None] = {}
    for name, ranges, items, enums in outputs:
        # An empty array may still have one huge dimension, which `product` would list.
        axes = list(starmap(_subscripts, zip_longest(ranges or (), enums))) if items else [[]]
        for subscripts, item in zip(product(*axes), items, strict=True):
            if isinstance(item, FlatVariable) and item not in shown:
                item.name = f"{name}[{','.join(subscripts)}]" if subscripts else name
                shown[item] = None
    return shown


def _subscripts(positions: Ranges, names: Sequence[str] | None) -> list[str]:
    named = names and positions.low >= 1 and positions.high <= len(names)
    return [names[at - 1] for at in positions] if names and named else list(map(str, positions))
