"""Splits the text of a formula into tokens. What has no meaning becomes a bad token."""

cimport cython
from libc.stdlib cimport free

import unicodedata

from holgura.base.buffers cimport make_room

cdef tuple KINDS = ("number", "word", "quoted", "symbol", "bad", "end")
cdef dict PAIRS = {
    **{sign: sign for sign in ("->", "<=", ">=", "!=", "..", "++")},
    **{"==": "=", "/\\": "and", "\\/": "or"},
}
# Signs that word processors put in place of the typed ones.
cdef dict TYPESET = {"≠": "!=", "≤": "<=", "≥": ">=", "\u2212": "-", "\u2013": "-", "\xd7": "*"}


def scan(text):
    cdef Tokens found = tokens_of(text)
    cdef Token token
    listed = []
    for at in range(found.count):
        token = found.tokens[at]
        listed.append((KINDS[token.kind], found.texts[at], token.start, token.end))
    return listed


@cython.final
@cython.no_gc
cdef class Tokens:
    def __dealloc__(self):
        free(self.tokens)

    cdef int add(self, TokenKind kind, str text, Py_ssize_t start, Py_ssize_t end) except -1:
        if not make_room(<void**>&self.tokens, &self.capacity, self.count + 16, sizeof(Token)):
            raise MemoryError
        self.tokens[self.count] = Token(kind, start, end)
        self.count += 1
        self.texts.append(text)
        return 0


cdef Tokens tokens_of(given):
    cdef str text = str(given)
    cdef Tokens found = Tokens.__new__(Tokens)
    cdef Py_ssize_t at = 0, length = len(text)
    cdef Py_UCS4 sign
    found.texts = []
    while at < length:
        sign = text[at]
        if sign == " " or sign.isspace():
            at += 1
        elif is_letter(sign):
            at = add_word(found, text, at)
        elif is_digit(sign) or (sign == "." and is_digit(peek(text, at + 1))):
            at = add_number(found, text, at)
        elif sign == "'":
            at = add_quoted(found, text, at)
        else:
            at = add_symbol(found, text, at)
    found.add(END, "", length, length)
    return found


cdef inline Py_UCS4 peek(str text, Py_ssize_t at) noexcept:
    return text[at] if at < len(text) else " "


cdef inline bint is_digit(Py_UCS4 sign) noexcept:
    return "0" <= sign <= "9"


cdef inline bint is_letter(Py_UCS4 sign) noexcept:
    # Combining marks belong to names, so all else beyond ASCII is taken, and checked as a word.
    if sign < 128:
        return "a" <= sign <= "z" or "A" <= sign <= "Z" or sign == "_"
    return not sign.isspace() and sign not in "≠≤≥\u2212\u2013\xd7"


cdef inline Py_ssize_t after_digits(str text, Py_ssize_t at) noexcept:
    while is_digit(peek(text, at)):
        at += 1
    return at


cdef Py_ssize_t add_word(Tokens found, str text, Py_ssize_t start) except -1:
    cdef Py_ssize_t end = start
    cdef bint is_ascii = True
    while is_letter(peek(text, end)) or is_digit(peek(text, end)):
        is_ascii &= text[end] < 128
        end += 1
    cdef str word = text[start:end]
    if is_ascii:
        found.add(WORD, intern(word), start, end)
    elif word.isidentifier():
        found.add(WORD, intern(unicodedata.normalize("NFC", word)), start, end)
    else:
        found.add(BAD, word, start, end)
    return end


cdef Py_ssize_t add_number(Tokens found, str text, Py_ssize_t start) except -1:
    cdef Py_ssize_t end = after_digits(text, start), power
    if peek(text, end) == "." and is_digit(peek(text, end + 1)):
        end = after_digits(text, end + 1)
    if peek(text, end) in "eE":
        power = end + 1 + (peek(text, end + 1) in "+-")
        if is_digit(peek(text, power)):
            end = after_digits(text, power)
    found.add(DIGITS, text[start:end], start, end)
    return end


cdef Py_ssize_t add_quoted(Tokens found, str text, Py_ssize_t start) except -1:
    # Two quotes stand for one. If no single quote follows, the last pair's first closes the name.
    cdef Py_ssize_t at = start + 1, closer = -1
    while at < len(text):
        if text[at] == "'":
            closer = at
            if peek(text, at + 1) != "'":
                break
            at += 1
        at += 1
    if closer <= start + 1:
        found.add(BAD, "'", start, start + 1)
        return start + 1
    name = unicodedata.normalize("NFC", text[start + 1:closer].replace("''", "'"))
    found.add(QUOTED, intern(name), start, closer + 1)
    return closer + 1


cdef Py_ssize_t add_symbol(Tokens found, str text, Py_ssize_t start) except -1:
    cdef Py_UCS4 sign = text[start], second = peek(text, start + 1)
    cdef Py_ssize_t end = start + 1
    cdef str symbol = None
    if sign == "<" and second == "-" and peek(text, start + 2) == ">":
        symbol, end = "<->", start + 3
    elif second in ">=.+/\\" and text[start:start + 2] in PAIRS:
        symbol, end = PAIRS[text[start:start + 2]], start + 2
    elif sign in "-+*/^=<>()[]{},|":
        symbol = sign
    else:
        symbol = TYPESET.get(sign)
    if symbol is None:
        found.add(BAD, sign, start, end)
    else:
        found.add(SYMBOL, symbol, start, end)
    return end
