from holgura.base.tuples cimport Tuples
from holgura.base.vectors cimport IntVector
from holgura.engines.local.graph.nodes cimport Graph
from holgura.language.terms cimport Op


cdef int global_violation(Graph graph, Op op, IntVector items, payload) except -1
cdef int table_value(Graph graph, IntVector items, Tuples rows, numbers) except -1
