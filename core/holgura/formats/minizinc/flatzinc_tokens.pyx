"""Cuts FlatZinc into tokens. `flatzinc_tokens.pxd` states the contract."""

cimport cython
from cpython.unicode cimport PyUnicode_DATA, PyUnicode_DecodeUTF8, PyUnicode_New
from libc.stdint cimport int64_t
from libc.string cimport memcpy

from holgura.base.limits import MAX_WORDS
from holgura.formats.files import fault_at, too_many_words

cdef int64_t MOST_TOKENS = MAX_WORDS
cdef enum:
    TOKENS_PER_CHECKPOINT = 1 << 16

# Most of a file is long names, and one look-up for each letter is quicker than four comparisons.
cdef char[256] IN_WORD
cdef int byte
for byte in range(256):
    IN_WORD[byte] = is_letter(byte) or is_digit(byte)


@cython.final
cdef class Tokens:
    def __init__(self, bytes content, path, checkpoint):
        self.content, self.path, self.checkpoint = content, path, checkpoint
        self.text, self.length = <const unsigned char*><const char*>content, len(content)
        self.advance()

    cdef int advance(self) except -1:
        cdef const unsigned char* text = self.text
        cdef int64_t at = self.stop
        self.last = self.start
        while True:
            while text[at] == c" " or 9 <= text[at] <= 13:
                at += 1
            if text[at] != c"%":
                break
            while at < self.length and text[at] != c"\n" and text[at] != c"\r":
                at += 1
        self.start = at
        if at == self.length:
            self.kind = END
        elif is_letter(text[at]):
            self.kind = WORD
            while IN_WORD[text[at]]:
                at += 1
        elif is_digit(text[at + (text[at] == c"-")]):
            at = scan_number(self, at)
        elif text[at] == c'"':
            at = scan_text(self, at)
        elif text[at] == text[at + 1] and (text[at] == c"." or text[at] == c":"):
            self.kind = TWO_DOTS if text[at] == c"." else TWO_COLONS
            at += 2
        else:
            self.kind = text[at]
            at += 1
            while text[at] & 0xC0 == 0x80:
                at += 1
        self.stop = at
        self.count += 1
        if self.count % TOKENS_PER_CHECKPOINT == 0:
            self.checkpoint()
            if self.count > MOST_TOKENS:
                raise too_many_words(self.path)
        return 0

    cdef str spelling(self):
        cdef int64_t length = self.stop - self.start
        if self.kind != WORD:
            return PyUnicode_DecodeUTF8(<char*>self.text + self.start, length, NULL)
        # A word is ASCII, and is worth copying without the decoder.
        cdef str word = PyUnicode_New(length, 127)
        memcpy(PyUnicode_DATA(word), self.text + self.start, length)
        return word

    cdef object fault(self, cause, int64_t at):
        return fault_at(self.path, self.content, at, cause)


cdef inline bint is_letter(unsigned char each) noexcept:
    return c"a" <= (each | 32) <= c"z" or each == c"_"


cdef inline bint is_digit(unsigned char each) noexcept:
    return c"0" <= each <= c"9"


cdef inline bint is_digit_of(unsigned char base, unsigned char each) noexcept:
    if base == c"x":
        return is_digit(each) or c"a" <= (each | 32) <= c"f"
    return base == c"o" and c"0" <= each <= c"7"


cdef int64_t scan_number(Tokens tokens, int64_t at) noexcept:
    cdef const unsigned char* text = tokens.text
    cdef bint negative = text[at] == c"-"
    cdef int64_t first = at + negative, number = 0, exponent
    at = first
    tokens.kind = OTHER_NUMBER
    if text[at] == c"0" and text[at + 1] and is_digit_of(text[at + 1], text[at + 2]):
        at += 2
        while is_digit_of(text[first + 1], text[at]):
            at += 1
        return at
    while is_digit(text[at]):
        number = 10 * number + (text[at] - c"0")
        at += 1
    cdef int64_t whole = at
    if text[at] == c"." and is_digit(text[at + 1]):
        at += 1
        while is_digit(text[at]):
            at += 1
    if text[at] | 32 == c"e":
        exponent = at + 1 + (text[at + 1] == c"-" or text[at + 1] == c"+")
        while is_digit(text[exponent]):
            exponent += 1
            at = exponent
    if at == whole and at - first <= 18:
        tokens.kind, tokens.number = SMALL_NUMBER, -number if negative else number
    return at


cdef int64_t scan_text(Tokens tokens, int64_t at) noexcept:
    # A quote that its line does not close is a sign by itself.
    cdef const unsigned char* text = tokens.text
    cdef int64_t end = at + 1
    while end < tokens.length and text[end] != c'"' and text[end] != c"\n":
        end += 1 + (text[end] == c"\\")
    if end < tokens.length and text[end] == c'"':
        tokens.kind = TEXT
        return end + 1
    tokens.kind = c'"'
    return at + 1
