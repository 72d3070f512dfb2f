"""The tables around a variable that is being eliminated."""

cimport cython
from libc.stdint cimport int64_t

from holgura.base.arena cimport Arena
from holgura.engines.costs.table cimport MAX_ARITY, CostTable
from holgura.base.portable cimport vectorised


cdef enum:
    # The result is computed in runs of about this many cells, which stay in the cache.
    RUN = 512
    CELLS_PER_CHECKPOINT = 1 << 21


cdef struct Source:
    const int64_t* cells
    # From one value of the eliminated variable to the next.
    int64_t step
    # Per axis of the result; and the offset of each cell of a run.
    int64_t strides[MAX_ARITY]
    int* offsets


cdef struct BucketPass:
    Source* sources
    int source_count, values
    # The result's first `outer` axes pick the run.
    int outer
    int64_t counts[MAX_ARITY]
    int64_t run_length, top
    int64_t* sums
    int64_t* result


@cython.final
cdef class Bucket:
    cdef object variable
    cdef int values
    cdef list tables

    def __init__(self, variable, int values, list tables):
        self.variable, self.values, self.tables = variable, values, tables

    def write_least(self, CostTable result, checkpoint):
        """For each tuple of the other variables, the least sum of the tables.

        The sum itself, which is many times larger, is never held whole.
        """
        cdef Arena arena = Arena()
        cdef BucketPass job
        cdef CostTable table
        cdef int at
        job.outer, job.run_length = len(result.scope), 1
        for at in range(job.outer):
            job.counts[at] = result.shape[at]
        while job.outer and (
            job.run_length == 1 or job.run_length * job.counts[job.outer - 1] <= RUN
        ):
            job.outer -= 1
            job.run_length *= job.counts[job.outer]
        job.values, job.top, job.result = self.values, result.top, result.cells
        job.source_count = len(self.tables)
        job.sources = <Source*>arena.take(job.source_count, sizeof(Source))
        job.sums = <int64_t*>arena.take(job.run_length, sizeof(int64_t))
        for at, table in enumerate(self.tables):
            job.sources[at].cells, job.sources[at].step = table.cells, table.stride(self.variable)
            job.sources[at].offsets = <int*>arena.take(job.run_length, sizeof(int))
            align(&job.sources[at], table, result, &job)
        cdef int64_t first = 0, runs = result.size // job.run_length
        cdef int64_t batch = CELLS_PER_CHECKPOINT // (job.run_length * self.values) + 1
        while first < runs:
            checkpoint()
            if result.size * self.values < RUN * RUN:
                write_runs(&job, first, min(runs, first + batch))
            else:
                with nogil:
                    write_runs(&job, first, min(runs, first + batch))
            first += batch

    def cheapest_value(self, list positions):
        """The value that costs least, given the positions of all the other variables."""
        cdef CostTable table, totals = CostTable((self.variable,), (self.values,), 0)
        cdef int64_t start, step
        cdef int axis, value, best = 0
        for table in self.tables:
            start, step = 0, table.stride(self.variable)
            for axis in range(len(table.scope)):
                start *= <int64_t>table.shape[axis]
                if table.scope[axis] != self.variable:
                    start += <int64_t>positions[table.scope[axis]]
            for value in range(self.values):
                totals.cells[value] = min(
                    totals.cells[value] + table.cells[start + value * step], table.top
                )
        for value in range(self.values):
            if totals.cells[value] < totals.cells[best]:
                best = value
        return best


cdef int align(Source* source, CostTable table, CostTable result, const BucketPass* job) except -1:
    cdef int64_t at, length = 1
    cdef int axis, value
    for axis in range(len(result.scope)):
        source.strides[axis] = table.stride(result.scope[axis])
    for axis in reversed(range(job.outer, len(result.scope))):
        for value in range(1, job.counts[axis]):
            for at in range(length):
                source.offsets[value * length + at] = (
                    source.offsets[at] + value * source.strides[axis]
                )
        length *= job.counts[axis]
    return 0


cdef vectorised write_runs(const BucketPass* job, int64_t first, int64_t end) noexcept nogil:
    cdef int64_t digits[MAX_ARITY]
    cdef int64_t run, rest, at, length = job.run_length, top = job.top
    cdef int64_t* sums = job.sums
    cdef int64_t* least
    cdef const int64_t* cells
    cdef const int* offsets
    cdef int axis, value, source
    for run in range(first, end):
        rest, least = run, job.result + run * length
        for axis in reversed(range(job.outer)):
            digits[axis], rest = rest % job.counts[axis], rest // job.counts[axis]
        for at in range(length):
            least[at] = top
        for value in range(job.values):
            for at in range(length):
                sums[at] = 0
            for source in range(job.source_count):
                cells = job.sources[source].cells + value * job.sources[source].step
                offsets = job.sources[source].offsets
                for axis in range(job.outer):
                    cells += digits[axis] * job.sources[source].strides[axis]
                for at in range(length):
                    sums[at] = min(sums[at] + cells[offsets[at]], top)
            for at in range(length):
                least[at] = min(least[at], sums[at])
