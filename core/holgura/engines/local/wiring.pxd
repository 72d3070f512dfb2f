from holgura.engines.local.network cimport Network


cdef int wire(Network network, watched) except -1
