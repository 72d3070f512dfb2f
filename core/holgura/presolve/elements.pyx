"""The normal form of an item that a position picks from a list."""

from libc.stdint cimport int64_t

from holgura.base.portable cimport LARGEST, wide_t
from holgura.base.vectors cimport IntVector, int_vector
from holgura.language.terms cimport INTEGER, KindCode, Op, Row, Terms
from holgura.presolve.canonical cimport Canonical
from holgura.presolve.linear_form cimport LinearForm, new_form

from holgura.language.builder import OUT_OF_RANGE


cdef int selected(Canonical own, IntVector parts, KindCode kind) except -1:
    cdef Terms terms = own.terms
    cdef int at, linear, position = parts.items[0], filler = -1
    for at in range(1, parts.count):
        filler = parts.items[at] if filler < 0 else filler
    if filler < 0:
        return own.builder.undefined_for(OUT_OF_RANGE, kind)
    cdef bint is_inside = 0 <= terms.low(position) and terms.high(position) < parts.count - 1
    if is_inside and not terms.partial(position):
        linear = as_progression(own, parts, filler)
        if linear >= 0:
            return linear
    for at in range(1, parts.count):
        parts.items[at] = filler if parts.items[at] < 0 else parts.items[at]
    return own.builder.selection(parts.items, parts.count)


cdef bint is_table_of_places(Terms terms, int term) noexcept:
    cdef int at
    if terms.op(term) != Op.ELEMENT:
        return False
    for at in range(1, terms.arity(term)):
        if terms.op(terms.arg(term, at)) > Op.UNDEFINED:
            return False
    return True


cdef IntVector composed(Canonical own, int places, IntVector items, KindCode kind):
    cdef IntVector picked = int_vector()
    cdef int at, missing = own.builder.undefined_for(OUT_OF_RANGE, kind)
    cdef Row place
    for at in range(1, own.terms.arity(places)):
        place = own.terms.rows[own.terms.arg(places, at)]
        is_inside = place.op != Op.UNDEFINED and 0 <= place.low < items.count
        picked.push(items.items[place.low] if is_inside else missing)
    return picked


cdef bint can_reach(Canonical own, int position, int64_t place) except -1:
    cdef Terms terms = own.terms
    cdef wide_t value = place
    cdef Row row = terms.rows[position]
    if row.op == Op.UNDEFINED or not row.low <= place <= row.high:
        return False
    if row.op == Op.SUM and row.count == 2 and terms.weight(position, 0) == 1:
        if terms.constant(terms.arg(position, 1)):
            value -= <wide_t>terms.low(terms.arg(position, 1)) * terms.weight(position, 1)
            position = terms.arg(position, 0)
    position = own.subject(position)
    return position < 0 or own.domains.contains(terms.variable(position), value)


cdef int as_progression(Canonical own, IntVector parts, int first) except -2:
    # The element as a linear term, if its items are all one or rise evenly with their places.
    cdef Terms terms = own.terms
    cdef int64_t at, start = -1
    cdef wide_t step = 0, rise
    cdef bint has_step = False, all_alike = True
    cdef int item
    for at in range(1, parts.count):
        all_alike &= parts.items[at] < 0 or parts.items[at] == first
    if all_alike:
        return first
    for at in range(parts.count - 1):
        item = parts.items[at + 1]
        if item < 0:
            continue
        if not terms.constant(item) or terms.kind(item) != INTEGER:
            return -1
        if start < 0:
            start = at
            continue
        rise = <wide_t>terms.low(item) - terms.low(first)
        if not has_step:
            step, has_step = rise // (at - start), True
        if rise != step * (at - start) or not -LARGEST <= step <= LARGEST:
            return -1
    cdef LinearForm form = new_form()
    form.constant = terms.low(first) - step * start
    own.add_term(form, parts.items[0], <int64_t>step)
    form.tidy()
    return own.sum_of(form)
