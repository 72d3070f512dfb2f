"""Translates a small condition into code for the tabulator, which computes its violation."""

cimport cython
from libc.stdint cimport int64_t

from array import array

from holgura.base.portable cimport LARGEST
from holgura.base.vectors cimport IntVector, long_vector
from holgura.language.terms cimport NAME, TRUTH, Op, Term, Terms, is_comparison
from holgura.presolve.tabulation cimport Instruction

cdef enum:
    LONGEST_CODE = 600

# Differences of such values cannot overflow.
cdef int64_t LARGEST_MAGNITUDE = <int64_t>1 << 61


def violation_code(Term term not None, scope, bint flat, definedness):
    """None if the term is too long, has huge values, or holds a global constraint."""
    code = CodeWriter(term.terms, definedness).write(term.id, IntVector(scope), flat)
    return None if code is None else tuple(array("q", code))


@cython.final
cdef class CodeWriter:
    def __init__(self, Terms terms not None, definedness):
        self.terms, self.definedness, self.code = terms, definedness, long_vector()

    cdef bytes write(self, int term, IntVector scope, bint flat):
        self.scope, self.code.count, self.is_unsuitable = scope, 0, False
        write_violation(self, term)
        if self.is_unsuitable:
            return None
        if flat:
            emit(self, Instruction.IS_ZERO, Instruction.IS_ZERO)
        return (<char*>self.code.items)[:self.code.count * sizeof(int64_t)]


cdef inline int emit(CodeWriter writer, int64_t first, int64_t second) except -1:
    writer.code.push(first)
    return writer.code.push(second)


cdef Instruction folding(Op op) except *:
    if op == Op.MIN or op == Op.OR:
        return Instruction.MINIMUM
    if op == Op.MAX or op == Op.AND:
        return Instruction.MAXIMUM
    if op == Op.MUL or op == Op.POW:
        return Instruction.MULTIPLY if op == Op.MUL else Instruction.POWER
    if op == Op.DIV or op == Op.MOD:
        return Instruction.DIVIDE if op == Op.DIV else Instruction.MODULO
    raise ValueError(f"operator {<int>op} has no code")


cdef int write_value(CodeWriter writer, int term) except -1:
    cdef Terms terms = writer.terms
    cdef Op op = terms.op(term)
    cdef int at, count = terms.arity(term)
    if terms.low(term) < -LARGEST_MAGNITUDE or terms.high(term) > LARGEST_MAGNITUDE:
        writer.is_unsuitable = True
    writer.is_unsuitable |= writer.code.count > LONGEST_CODE
    if writer.is_unsuitable:
        return 0
    if op == Op.VAR:
        for at in range(writer.scope.count):
            if writer.scope.items[at] == terms.variable(term):
                return emit(writer, Instruction.VARIABLE, at)
        raise ValueError("the scope lacks a variable of the term")
    if op <= Op.UNDEFINED:
        return emit(writer, Instruction.CONSTANT, terms.low(term))
    if op == Op.SUM:
        for at in range(count):
            write_value(writer, terms.arg(term, at))
            if at and terms.weight(term, at) == -1:
                writer.code.push(Instruction.SUBTRACT)
                continue
            if terms.weight(term, at) != 1:
                emit(writer, Instruction.SCALE, terms.weight(term, at))
            if at:
                writer.code.push(Instruction.ADD)
        return 0
    if op == Op.CHOICE or op == Op.ELEMENT:
        for at in range(count):
            write_value(writer, terms.arg(term, 3 - at if at and op == Op.CHOICE else at))
        return emit(writer, Instruction.SELECT, count - 1)
    if terms.kind(term) == TRUTH:
        write_violation(writer, term)
        return writer.code.push(Instruction.IS_ZERO)
    for at in range(count):
        write_value(writer, terms.arg(term, at))
        if at:
            writer.code.push(folding(op))
    return writer.code.push(Instruction.ABSOLUTE) if op == Op.ABS else 0


cdef int write_violation(CodeWriter writer, int term) except -1:
    cdef Terms terms = writer.terms
    cdef Op op = terms.op(term)
    cdef int at
    writer.is_unsuitable |= writer.code.count > LONGEST_CODE or op >= Op.ALLDIFFERENT
    if writer.is_unsuitable:
        return 0
    if is_comparison(op) or op == Op.IN:
        return write_test(writer, term)
    if op == Op.AND or op == Op.OR:
        for at in range(terms.arity(term)):
            write_violation(writer, terms.arg(term, at))
            if at:
                writer.code.push(folding(op))
        return 0
    if op == Op.NOT:
        return write_value(writer, terms.arg(term, 0))
    if op == Op.CHOICE:
        write_value(writer, terms.arg(term, 0))
        write_violation(writer, terms.arg(term, 2))
        write_violation(writer, terms.arg(term, 1))
        return emit(writer, Instruction.SELECT, 2)
    if op == Op.BROKEN:
        return emit(writer, Instruction.CONSTANT, int(min(terms.payload(term), <object>LARGEST)))
    if op == Op.XOR:
        write_difference(writer, term)
    else:
        write_value(writer, term)
    return writer.code.push(Instruction.IS_ZERO)


cdef int write_difference(CodeWriter writer, int term) except -1:
    write_value(writer, writer.terms.arg(term, 0))
    write_value(writer, writer.terms.arg(term, 1))
    return writer.code.push(Instruction.SUBTRACT)


cdef int write_test(CodeWriter writer, int term) except -1:
    cdef Terms terms = writer.terms
    cdef Op op = terms.op(term)
    cdef int first = terms.arg(term, 0)
    cdef bint partial = terms.partial(first) or terms.partial(terms.arg(term, op != Op.IN))
    if partial:
        write_value(writer, writer.definedness.guard(terms.view(term)).id)
        emit(writer, Instruction.CONSTANT, LARGEST)
    if op == Op.IN:
        write_outside(writer, first, terms.payload(term).pairs)
    else:
        write_difference(writer, term)
    if op == Op.EQUAL and terms.kind(first) == NAME:
        emit(writer, Instruction.IS_ZERO, Instruction.IS_ZERO)
    elif op == Op.EQUAL or op == Op.NOT_EQUAL:
        writer.code.push(Instruction.ABSOLUTE if op == Op.EQUAL else Instruction.IS_ZERO)
    elif op != Op.IN:
        if op == Op.LESS:
            emit(writer, Instruction.CONSTANT, 1)
            writer.code.push(Instruction.ADD)
        emit(writer, Instruction.CONSTANT, 0)
        writer.code.push(Instruction.MAXIMUM)
    return emit(writer, Instruction.SELECT, 2) if partial else 0


cdef int write_outside(CodeWriter writer, int term, tuple pairs) except -1:
    # Counts the ranges in which clamping leaves the value as it is.
    emit(writer, Instruction.CONSTANT, 0)
    for low, high in pairs:
        write_value(writer, term)
        if writer.is_unsuitable:
            return 0
        emit(writer, Instruction.CONSTANT, low)
        writer.code.push(Instruction.MAXIMUM)
        emit(writer, Instruction.CONSTANT, high)
        writer.code.push(Instruction.MINIMUM)
        write_value(writer, term)
        emit(writer, Instruction.SUBTRACT, Instruction.IS_ZERO)
        writer.code.push(Instruction.ADD)
    return writer.code.push(Instruction.IS_ZERO)
