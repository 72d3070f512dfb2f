"""Follows the nesting of JSON, in a text and in the values that were read from it."""

cimport cython


@cython.boundscheck(False)
@cython.wraparound(False)
def last_break(str text not None, Py_ssize_t start, Py_ssize_t length):
    cdef Py_ssize_t at, depth = 0, found = -1
    cdef bint is_quoted = False, is_escaped = False
    cdef Py_UCS4 letter
    for at in range(max(start, 0), min(start + length, len(text))):
        letter = text[at]
        if is_escaped:
            is_escaped = False
        elif is_quoted:
            is_quoted, is_escaped = letter != '"', letter == "\\"
        elif letter == '"':
            is_quoted = True
        elif letter in "[{":
            depth += 1
        elif letter in "]}":
            if depth == 0:
                return at
            depth -= 1
        elif letter == "," and depth == 0:
            found = at
    return None if found < 0 else found


cpdef bint is_deeper(value, int limit) except -1:
    if not isinstance(value, (list, dict)):
        return False
    if limit == 0:
        return True
    for part in (value.values() if isinstance(value, dict) else value):
        if is_deeper(part, limit - 1):
            return True
    return False
