cimport cython
from libc.stdint cimport int64_t


cdef enum TokenKind:
    DIGITS
    # A bare name, which the parser may read as a keyword.
    WORD
    # Always a name.
    QUOTED
    SYMBOL
    BAD
    END


cdef struct Token:
    TokenKind kind
    int start
    int end


@cython.final
@cython.no_gc
cdef class Tokens:
    # The last token is END. A name's text is interned, so names can be compared by address.
    cdef Token* tokens
    cdef int64_t count, capacity
    cdef list texts

    cdef int add(self, TokenKind kind, str text, Py_ssize_t start, Py_ssize_t end) except -1


cdef Tokens tokens_of(text)
