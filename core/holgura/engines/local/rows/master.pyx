"""The rows' mixtures and the links' prices, brought into balance by the method of multipliers.

This is column generation with an augmented Lagrangian in place of the simplex method (Strandmark
and others 2020 do the like). Each row is priced just after the others have moved, so rows do not
all chase one shortage. Any prices give a proved bound, however rough they are.
"""

cimport cython
from cpython.ref cimport PyObject
from libc.math cimport INFINITY, fabs
from libc.stdint cimport int64_t, uint64_t

from holgura.base.arena cimport Arena
from holgura.base.portable cimport next_random
from holgura.engines.local.rows.links cimport Link, Links, Share, link_cost, reprice
from holgura.engines.local.rows.mixtures cimport Candidate, Mixture
from holgura.engines.local.rows.partition cimport Partition
from holgura.engines.local.rows.row_search cimport Beam, RowSearch

from holgura.engines.local import tuning

cdef enum Pricing:
    BY_PRICE
    BY_MULTIPLIER
    BY_EXACT_COST

# A variable with this share of its weight on one value has made up its mind.
cdef double WHOLE = 0.995


@cython.final
cdef class Master:
    cdef Partition partition
    cdef Links links
    cdef Arena arena
    cdef Beam beam
    cdef list searches, mixture_list
    cdef PyObject** mixtures
    # By variable, in the order of the rows: the position that it is held at, or -1.
    cdef int* held
    cdef int* positions
    cdef int* open_rows
    cdef int open_count, row_count
    cdef double* prices
    cdef double step
    cdef uint64_t random
    cdef int64_t own_work

    def __init__(self, Partition partition, Links links, uint64_t seed):
        cdef int row, cells = partition.cell_starts[partition.row_count], longest = 0, length
        cdef Mixture mixture
        self.partition, self.links, self.arena, self.random = partition, links, Arena(), seed
        self.row_count, self.step = partition.row_count, tuning.MULTIPLIER_STEP
        self.searches, self.mixture_list = [], []
        self.mixtures = <PyObject**>self.arena.take(self.row_count, sizeof(PyObject*))
        self.open_rows = <int*>self.arena.take(self.row_count, sizeof(int))
        cdef double* scratch = <double*>self.arena.take(links.count, sizeof(double))
        for row in range(self.row_count):
            length = partition.cell_starts[row + 1] - partition.cell_starts[row]
            mixture = Mixture(links, partition.cell_starts[row], length, tuning.CANDIDATES)
            mixture.scratch, longest = scratch, max(longest, length)
            self.mixture_list.append(mixture)
            self.mixtures[row] = <PyObject*>mixture
        self.beam = Beam(tuning.BEAM_WIDTH, longest, links.stride)
        self.held = <int*>self.arena.take(cells, sizeof(int))
        self.positions = <int*>self.arena.take(longest, sizeof(int))
        self.prices = <double*>self.arena.take(longest * links.stride, sizeof(double))
        self.hold([None] * partition.graph.variable_count)

    @property
    def work(self):
        cdef int64_t work = self.own_work + self.beam.completions.work
        for row in range(self.row_count):
            work += (<Mixture>self.mixtures[row]).work
        return work

    def add_search(self, RowSearch search):
        """One for each row, in their order, before anything is asked of that row."""
        self.searches.append(search)

    def rows_to_solve(self):
        """Those that are not wholly held, in a random order."""
        self.shuffle()
        return [self.open_rows[at] for at in range(self.open_count)]

    def hold(self, positions):
        """Holds each variable at its position, or frees it if that is None."""
        cdef int at, row
        for at in range(self.partition.cell_starts[self.row_count]):
            position = positions[self.partition.cells[at]]
            self.held[at] = -1 if position is None else position
        for row in range(self.row_count):
            self.drop_misfits(row)
        self.list_open_rows()

    def empty_rows(self):
        return [row for row in range(self.row_count) if not (<Mixture>self.mixtures[row]).count]

    def generate(self, int row):
        """Adds the row's cheapest assignment under the prices to its candidates."""
        self.solve(row, BY_PRICE)
        (<Mixture>self.mixtures[row]).balance()

    def row_bound(self, int row):
        """The row's part of the bound. The multipliers must stay as they are for all rows."""
        self.solve(row, BY_MULTIPLIER)
        cdef RowSearch search = self.searches[row]
        return search.bound + search.pattern.least_left_out

    def links_bound(self):
        """The rest of the bound, less a margin for the rounding of its sums."""
        cdef double total = self.links.least_rest, size = fabs(total), part
        cdef Link* link
        cdef int at
        for at in range(self.links.count):
            link = &self.links.links[at]
            part = link.multiplier * (link.most if link.multiplier > 0 else link.least)
            total, size = total - part, size + fabs(part)
        return total - 1e-9 * size

    def respond(self, int row):
        """Gives the row its best whole assignment while the others stay. True if that gains."""
        cdef Mixture mixture = <Mixture>self.mixtures[row]
        mixture.make_room()
        cdef int before = mixture.heaviest() if mixture.count else -1, at
        cdef double old = INFINITY, new = INFINITY
        for at in range(mixture.count):
            mixture.set_weight(at, 0)
        if mixture.count:
            old = self.exact_cost(&mixture.candidates[before])
        at = self.solve(row, BY_EXACT_COST)
        if at >= 0:
            mixture.set_weight(at, 0)
            new = self.exact_cost(&mixture.candidates[at])
        if mixture.count:
            mixture.set_weight(at if at >= 0 and new <= old + 1e-6 else before, 1)
        return new < old - 1e-6

    def close_surest_row(self):
        """It keeps just its heaviest candidate until the next `hold`. False if no row is open."""
        cdef Mixture mixture
        cdef int at, surest = 0
        cdef double most = -1
        for at in range(self.open_count):
            mixture = <Mixture>self.mixtures[self.open_rows[at]]
            if mixture.count and mixture.candidates[mixture.heaviest()].weight > most:
                most, surest = mixture.candidates[mixture.heaviest()].weight, at
        if most < 0:
            return False
        mixture = <Mixture>self.mixtures[self.open_rows[surest]]
        self.open_count -= 1
        self.open_rows[surest], surest = self.open_rows[self.open_count], mixture.heaviest()
        for at in range(mixture.count):
            mixture.set_weight(at, at == surest)
        return True

    def balance(self, int sweeps):
        cdef Link* link
        cdef int at
        with nogil:
            for _ in range(sweeps):
                self.shuffle()
                for at in range(self.open_count):
                    (<Mixture>self.mixtures[self.open_rows[at]]).balance()
                for at in range(self.links.count):
                    link = &self.links.links[at]
                    link.multiplier += self.step * (link.price - link.multiplier)
                    link.multiplier = max(-link.under, min(link.multiplier, link.over))
                    reprice(link)
                self.own_work += 4 * self.links.count

    def cost(self):
        """Of the mixtures, by the rules that rows and links know."""
        cdef double total = self.links.least_rest
        cdef Mixture mixture
        cdef int at
        for mixture in self.mixture_list:
            for at in range(mixture.count):
                total += mixture.candidates[at].weight * mixture.candidates[at].own_cost
        for at in range(self.links.count):
            total += link_cost(&self.links.links[at], self.links.links[at].usage)
        return total

    def estimate(self):
        """The cost with the links at their prices, which settles sooner than the cost does."""
        cdef double total = self.links.least_rest
        cdef Mixture mixture
        cdef Link* link
        cdef int at
        for mixture in self.mixture_list:
            for at in range(mixture.count):
                total += mixture.candidates[at].weight * mixture.candidates[at].own_cost
        for at in range(self.links.count):
            link = &self.links.links[at]
            total += link.price * (link.usage - (link.most if link.price > 0 else link.least))
        return total

    def heaviest_positions(self):
        """By variable; None for one that is in no row, or whose row has no candidate."""
        cdef Mixture mixture
        cdef Candidate* candidate
        cdef int at
        positions = [None] * self.partition.graph.variable_count
        for mixture in self.mixture_list:
            candidate = &mixture.candidates[mixture.heaviest()]
            for at in range(mixture.length if mixture.count else 0):
                positions[self.partition.cells[mixture.first_cell + at]] = candidate.positions[at]
        return positions

    def undecided_cells(self):
        """Each variable that is still a mixture: its heaviest value's weight, row, step, value."""
        cdef Mixture mixture
        cdef int row, step, at, best
        found = []
        for row in range(self.row_count):
            mixture = <Mixture>self.mixtures[row]
            for step in range(mixture.length if mixture.count > 1 else 0):
                if self.held[mixture.first_cell + step] >= 0:
                    continue
                for at in range(self.links.stride):
                    self.prices[at] = 0
                best = 0
                for at in range(mixture.count):
                    self.prices[mixture.candidates[at].positions[step]] += (
                        mixture.candidates[at].weight
                    )
                for at in range(self.links.stride):
                    best = at if self.prices[at] > self.prices[best] else best
                if self.prices[best] < WHOLE:
                    found.append((self.prices[best], row, step, best))
                self.own_work += 200 + 2 * mixture.count
        return found

    def hold_cell(self, int row, int step, int position, double least_weight):
        """Does so only if the candidates that agree weigh this much."""
        cdef Mixture mixture = <Mixture>self.mixtures[row]
        cdef double weight = 0
        cdef int at
        for at in range(mixture.count):
            if mixture.candidates[at].positions[step] == position:
                weight += mixture.candidates[at].weight
        if weight > 0 and weight >= least_weight:
            self.held[mixture.first_cell + step] = position
            self.drop_misfits(row)

    cdef void drop_misfits(self, int row) noexcept:
        cdef Mixture mixture = <Mixture>self.mixtures[row]
        cdef int* held = self.held + mixture.first_cell
        cdef int at, step
        for at in range(mixture.count - 1, -1, -1):
            for step in range(mixture.length):
                if 0 <= held[step] != mixture.candidates[at].positions[step]:
                    mixture.remove(at)
                    break
        mixture.normalise()

    cdef void list_open_rows(self) noexcept:
        cdef int row, at
        self.open_count = 0
        for row in range(self.row_count):
            for at in range(self.partition.cell_starts[row], self.partition.cell_starts[row + 1]):
                if self.held[at] < 0:
                    self.open_rows[self.open_count] = row
                    self.open_count += 1
                    break

    cdef void shuffle(self) noexcept nogil:
        cdef int at, other
        for at in range(1, self.open_count):
            other = (next_random(&self.random) >> 32) * (at + 1) >> 32
            self.open_rows[at], self.open_rows[other] = self.open_rows[other], self.open_rows[at]

    cdef double exact_cost(self, const Candidate* candidate) noexcept:
        # Of adding a candidate that has no weight now.
        cdef double total = candidate.own_cost
        cdef const Share* share
        cdef int at
        for at in range(candidate.share_count):
            share = &candidate.shares[at]
            total += _rise(&self.links.links[share.link], share.amount)
        return total

    cdef int solve(self, int row, Pricing pricing) except -2:
        # The place of the assignment found among the row's candidates, or -1.
        cdef Mixture mixture = <Mixture>self.mixtures[row]
        cdef RowSearch search = self.searches[row]
        cdef int stride = self.links.stride, first = mixture.first_cell * stride, cell, at, held
        cdef Share* share
        cdef Link* link
        for cell in range(mixture.length * stride):
            held = self.held[mixture.first_cell + cell // stride]
            self.prices[cell] = INFINITY if 0 <= held != cell % stride else 0
            for at in range(self.links.starts[first + cell], self.links.starts[first + cell + 1]):
                share = &self.links.shares[at]
                link = &self.links.links[share.link]
                if pricing == BY_EXACT_COST:
                    # A little noise breaks ties in a different way each time.
                    self.prices[cell] += _rise(link, share.amount)
                    self.prices[cell] += 0.02 * (next_random(&self.random) >> 54) / 1024
                else:
                    self.prices[cell] += share.amount * (
                        link.price if pricing == BY_PRICE else link.multiplier
                    )
        self.own_work += 2000 + 10 * mixture.length * stride
        if not search.solve(self.beam, self.prices, stride, self.positions):
            return -1
        return mixture.add(self.positions, search.own_cost)


cdef inline double _rise(const Link* link, double amount) noexcept:
    return link_cost(link, link.usage + amount) - link_cost(link, link.usage)
