"""The variables and constraints of a FlatZinc file, of which there may be millions."""

cimport cython
from libc.stdint cimport int64_t


@cython.final
@cython.no_gc
cdef class FlatVariable:
    def __init__(self, str name, str kind, domain, int64_t at):
        self.name, self.kind, self.domain, self.at, self.index = name, kind, domain, at, -1


@cython.final
@cython.no_gc
cdef class Call:
    def __init__(self, str name, list arguments, int64_t at):
        self.name, self.arguments, self.at, self.propagation = name, arguments, at, "auto"


cdef FlatVariable new_variable(str name, str kind, domain, int64_t at):
    cdef FlatVariable made = FlatVariable.__new__(FlatVariable)
    made.name, made.kind, made.domain, made.at, made.index = name, kind, domain, at, -1
    return made


cdef Call new_call(str name, list arguments, int64_t at):
    cdef Call made = Call.__new__(Call)
    made.name, made.arguments, made.at, made.propagation = name, arguments, at, "auto"
    return made
