"""Global constraints as linear rows."""

from collections.abc import Sequence

from holgura.engines.linear.forms import ONE, ZERO, Form
from holgura.engines.linear.model import Resource
from holgura.engines.linear.translation.numbers import Cases, Numbers, Side
from holgura.language.terms import Op, Term

# For all the items of one constraint. More take seconds to make, and give a bound of no use.
MAX_COMBINATIONS = 20_000
MAX_LITERALS = 300_000


def require_global(numbers: Numbers, term: Term, unless: Form) -> bool:
    """Says whether the rows are all that the constraint means."""
    model, op = numbers.model, term.op
    if op is Op.CUMULATIVE:
        if not unless.terms:
            _note_energy(numbers, term.args)
        return False
    if op in (Op.ALLDIFFERENT, Op.CARDINALITY):
        excesses = counted_excesses(numbers, term)
        for excess in excesses or ():
            model.at_most_zero(excess, unless)
        return excesses is not None
    items = _cases_of(numbers, term.args) if op in (Op.TABLE, Op.REGULAR, Op.CIRCUIT) else None
    if items is None:
        return False
    if op is Op.TABLE:
        _require_row(numbers, term.rows, items, unless)
        return True
    if unless.terms:
        return False
    if op is Op.REGULAR:
        _require_word(numbers, term, items)
    else:
        _require_circuit(numbers, term.codes, items)
    return True


def counted_excesses(numbers: Numbers, term: Term) -> list[Form] | None:
    """Forms whose positive parts add up to the violation of `alldifferent` or `cardinality`."""
    args, counted = term.args, len(term.codes) if term.op is Op.CARDINALITY else 0
    size = len(args) - 2 * counted
    if (items := _cases_of(numbers, args[:size])) is None:
        return None
    takers: dict[int, list[Form]] = {}
    for cases in items:
        for value, form in cases.items():
            takers.setdefault(value, []).append(form)
    if term.op is Op.ALLDIFFERENT:
        return [Form.total(forms).add(ONE, -1) for forms in takers.values() if len(forms) > 1]
    excesses = []
    for value, least, most in zip(term.codes, args[size:], args[size + counted :], strict=False):
        count = Form.total(takers.get(value, ()))
        excesses.append(numbers.number(least, Side.ABOVE) - count)
        excesses.append(count - numbers.number(most, Side.BELOW))
    return excesses


def can_be_listed(numbers: Numbers, items: Sequence[Term]) -> bool:
    variables = numbers.variables
    scopes = list(filter(variables.fits_table, map(variables.scope, items)))
    joint = sum(variables.combinations(scope) for scope in scopes if scope and len(scope) > 1)
    literals = sum(variables.combinations(scope) for scope in scopes if scope)
    return joint <= MAX_COMBINATIONS and literals <= MAX_LITERALS


def _cases_of(numbers: Numbers, items: Sequence[Term]) -> list[Cases] | None:
    if not can_be_listed(numbers, items):
        return None
    found = []
    for item in items:
        if (cases := numbers.cases(item)) is None:
            return None
        found.append(cases)
    return found


def _require_row(
    numbers: Numbers, rows: Sequence[Sequence[int]], items: list[Cases], unless: Form
) -> None:
    model = numbers.model
    possible = [row for row in rows if all(map(dict.__contains__, items, row))]
    model.spend(len(rows))
    if not possible:
        model.at_least_one(unless)
        return
    choices = model.one_of(len(possible))
    for at, cases in enumerate(items):
        balances = {value: -form for value, form in cases.items()}
        for row, choice in zip(possible, choices, strict=True):
            balances[row[at]].add(choice)
        for balance in balances.values():
            model.equal_zero(balance, unless)


def _require_word(numbers: Numbers, term: Term, word: list[Cases]) -> None:
    """One unit flows through the states, along the moves that the symbols allow."""
    model, automaton = numbers.model, term.automaton
    arriving = {automaton.start: Form({}, 1)}
    for cases in word:
        balances = {symbol: -form for symbol, form in cases.items()}
        leaving, arriving = arriving, {}
        for source, symbol, target in automaton.moves:
            if source in leaving and symbol in cases:
                move = model.column(0, 1)
                leaving[source].add(move, -1)
                balances[symbol].add(move)
                arriving.setdefault(target, Form()).add(move)
        for balance in (*leaving.values(), *balances.values()):
            model.equal_zero(balance)
    for state, flow in arriving.items():
        if state not in automaton.accepting:
            model.equal_zero(flow)


def _require_circuit(numbers: Numbers, nodes: Sequence[int], successors: list[Cases]) -> None:
    """Each node is entered once. Subtours are cut off when a solution shows them."""
    model, positions = numbers.model, {code: at for at, code in enumerate(nodes)}
    arcs: dict[tuple[int, int], int] = {}
    entering = [Form({}, -1) for _ in nodes]
    for tail, cases in enumerate(successors):
        for code, form in cases.items():
            head = positions.get(code)
            if head is None or (head == tail and len(nodes) > 1):
                model.at_most_zero(form)
            else:
                arcs[tail, head] = column = _column_of(numbers, form)
                entering[head].terms[column] = entering[head].terms.get(column, 0) + 1
    for balance in entering:
        model.equal_zero(balance)
    if len(nodes) > 3:
        model.circuits.append(arcs)


def _column_of(numbers: Numbers, form: Form) -> int:
    if form.constant or len(form.terms) != 1 or 1 not in form.terms.values():
        column = numbers.model.column(0, 1)
        numbers.model.equal_zero(column - form)
        form = column
    return next(iter(form.terms))


def _note_energy(numbers: Numbers, args: Sequence[Term]) -> None:
    tasks = len(args) // 3
    starts, ends, energy = [], [], ZERO
    for start, duration, demand in (args[at : 3 * tasks : tasks] for at in range(tasks)):
        if duration.constant or not demand.constant:
            used = numbers.number(demand, Side.EXACT) * max(0, duration.low)
        else:
            used = numbers.number(duration, Side.EXACT) * max(0, demand.low)
        if used.terms or used.constant:
            starts.append(numbers.number(start, Side.EXACT))
            ends.append(starts[-1] + numbers.number(duration, Side.EXACT))
            energy = energy + used
    if starts:
        numbers.model.resources.append(Resource(starts, ends, energy, max(0, args[-1].high)))
