cimport cython


# `SyntaxNode.kind` is the name of one of these, in lower case.
cdef enum Shape:
    NUMBER
    NAME
    SUM
    COMPARE
    AND
    OR
    BINARY
    NEGATE
    NOT
    CALL
    INDEX
    EVERY
    LIST
    SET
    TUPLE
    WITHIN
    COMPREHENSION
    GENERATOR
    # Its kind is `if`, a word that Cython keeps for itself.
    CONDITIONAL


@cython.final
@cython.no_gc
cdef class SyntaxNode:
    cdef Shape shape
    cdef readonly object value
    cdef readonly tuple children
    cdef readonly int start, end


cdef inline SyntaxNode new_node(Shape shape, value, tuple children, int start, int end):
    cdef SyntaxNode node = SyntaxNode.__new__(SyntaxNode)
    node.shape, node.value, node.children, node.start, node.end = shape, value, children, start, end
    return node
