"""Reads a text word by word, and says where a word stood when it is at fault."""

cimport cython
from cpython.unicode cimport PyUnicode_DecodeUTF8
from libc.stdint cimport int64_t

import re

from holgura.base.errors import FormulaError
from holgura.base.limits import MAX_DIGITS, MAX_WORDS
from holgura.base.messages import Message
from holgura.formats.files import fault_at, too_many_words

cdef enum:
    LETTER, SPACE, LINE_END, BRACKET

cdef enum:
    WORDS_PER_CHECKPOINT = 1 << 16

_INTEGER = re.compile(r"[+-]?[0-9]+")


def is_integer(str word):
    return len(word) <= MAX_DIGITS and _INTEGER.fullmatch(word) is not None


@cython.final
cdef class Words:
    def __init__(self, str text, path, checkpoint, dialect=""):
        if not text.isascii():
            text = re.sub(r"[^\S\x00-\x7f]", " ", text)
        self.content, self.path, self.checkpoint = text.encode(), path, checkpoint
        self.text, self.length = <const unsigned char*><const char*>self.content, len(self.content)
        self.is_cfn, self.is_dimacs = dialect == "cfn", dialect == "dimacs"
        for each in b" \t\v\f\x1a\x1c\x1d\x1e\x1f" + b'",:' * self.is_cfn:
            self.classes[each] = SPACE
        for each in b"[]{}" * self.is_cfn:
            self.classes[each] = BRACKET
        self.classes[c"\n"] = self.classes[c"\r"] = LINE_END
        self.advance()
        if self.length > 2 * MAX_WORDS:
            while not self.ended() and self.count <= MAX_WORDS:
                self.advance()
            if not self.ended():
                raise too_many_words(path)
            self.start = self.stop = self.in_quotes = 0
            self.advance()

    cdef int advance(self) except -1:
        cdef const unsigned char* text = self.text
        cdef int64_t at = self.stop
        cdef int kind
        self.last, self.starts_line = self.start, at == 0
        while at < self.length:
            kind = self.classes[text[at]]
            if kind == LINE_END:
                self.starts_line, self.in_quotes = True, False
            elif kind == SPACE:
                self.in_quotes ^= text[at] == c'"'
            elif starts_comment(self, at):
                while at + 1 < self.length and self.classes[text[at + 1]] != LINE_END:
                    at += 1
            else:
                break
            at += 1
        self.start = at
        at += at < self.length
        if self.classes[text[self.start]] != BRACKET:
            while at < self.length and self.classes[text[at]] == LETTER and not (
                text[at] == c"/" and starts_comment(self, at)
            ):
                at += 1
        self.stop = at
        self.count += 1
        if self.count % WORDS_PER_CHECKPOINT == 0:
            self.checkpoint()
        return 0

    cdef int small(self, int64_t* number) except -1:
        cdef const unsigned char* text = self.text
        cdef bint negative = text[self.start] == c"-"
        cdef int64_t first = self.start + (negative or text[self.start] == c"+"), at, value = 0
        if not 0 < self.stop - first <= 18:
            return False
        for at in range(first, self.stop):
            if not c"0" <= text[at] <= c"9":
                return False
            value = 10 * value + (text[at] - c"0")
        number[0] = -value if negative else value
        self.advance()
        return True

    def fault(self, cause, at=None):
        return fault_at(self.path, self.content, self.last if at is None else at, cause)

    cpdef str peek(self):
        if self.classes[self.text[self.start]] == BRACKET:
            return "[" if self.text[self.start] | 32 == c"{" else "]"
        return PyUnicode_DecodeUTF8(<char*>self.text + self.start, self.stop - self.start, NULL)

    def peek_second(self):
        before = (self.start, self.stop, self.last, self.starts_line, self.in_quotes)
        self.advance()
        word = self.peek()
        self.start, self.stop, self.last, self.starts_line, self.in_quotes = before
        return word

    def skip(self, str word):
        if self.peek() != word:
            return False
        self.advance()
        return True

    cpdef str take(self, what):
        if self.ended():
            raise FormulaError(Message("the file ends before {what}", what=what))
        word = self.peek()
        self.advance()
        return word

    cpdef object integer(self, what):
        cdef int64_t number = 0
        if self.small(&number):
            return number
        if is_integer(word := self.take(what)):
            return int(word)
        if _INTEGER.fullmatch(word):
            raise FormulaError(
                Message(
                    "{what} has more than the limit of {limit} digits", what=what, limit=MAX_DIGITS
                )
            )
        raise FormulaError(
            Message(
                'expected a whole number for {what} but found "{word}"', what=what, word=word[:40]
            )
        )

    def integers(self, count, what):
        cdef list numbers = []
        while len(numbers) < count:
            numbers.append(self.integer(what))
        return numbers


cdef inline bint starts_comment(Words words, int64_t at) noexcept:
    cdef const unsigned char* text = words.text
    if words.is_dimacs and text[at] == c"c":
        return words.starts_line or words.classes[text[at + 1]] != LETTER
    if words.is_cfn and text[at] == c"/":
        return text[at + 1] == c"/" and not words.in_quotes
    return words.is_cfn and text[at] == c"#" and words.starts_line and not words.in_quotes
