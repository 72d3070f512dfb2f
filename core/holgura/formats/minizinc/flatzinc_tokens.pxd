# Cuts FlatZinc into tokens, one ahead of the parser. A sign of one character is its own kind.

cimport cython
from libc.stdint cimport int64_t
from libc.string cimport memcmp, strlen

cdef enum:
    END = 256
    WORD
    # A whole number of up to 18 decimal digits, which `number` holds.
    SMALL_NUMBER
    OTHER_NUMBER
    TEXT
    TWO_DOTS
    TWO_COLONS


@cython.final
cdef class Tokens:
    # A zero byte follows the content, so a scan for anything else stops at the end by itself.
    cdef bytes content
    cdef const unsigned char* text
    cdef int64_t length, count
    cdef object path, checkpoint
    # The next token.
    cdef int kind
    cdef int64_t start, stop, number
    # Where the last token that was taken starts.
    cdef int64_t last

    cdef int advance(self) except -1
    cdef str spelling(self)
    cdef object fault(self, cause, int64_t at)

    cdef inline bint is_word(self, const char* word) noexcept:
        return (
            self.kind == WORD
            and self.stop - self.start == <int64_t>strlen(word)
            and memcmp(self.text + self.start, word, strlen(word)) == 0
        )

    cdef inline int skip(self, int kind) except -1:
        if self.kind != kind:
            return False
        self.advance()
        return True

    cdef inline int skip_word(self, const char* word) except -1:
        return self.is_word(word) and self.skip(WORD)
