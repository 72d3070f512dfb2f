"""Solves a `LinearForm` approximately, by restarted primal-dual hybrid gradient steps.

Each row has a price between 0 and its weight. Whatever the prices are, taking every variable's
cheapest cell at those prices bounds the loss from below, so stopping early is never wrong.
"""

cimport cython
from libc.math cimport INFINITY, fabs, sqrt
from libc.stdint cimport int64_t

from array import array

# Far above the rounding error of a sum of MAX_ENTRIES doubles, relative to its terms.
cdef double ROUNDING = 1e-9


def _doubles(count):
    return array("d", bytes(8 * count + 8))


def _integers(count):
    return array("i", bytes(4 * count + 4))


@cython.final
cdef class Relaxation:
    # The caller may change these between rounds. Every variable must keep an allowed cell.
    cdef readonly object shares, prices, allowed
    cdef readonly int64_t work
    # How much further prices move than shares.
    cdef public double balance
    cdef double[::1] x, y, costs, constants, weights, coefficients
    cdef unsigned char[::1] open_cells
    # Cell c has the entries entry_starts[c]:entry_starts[c + 1].
    cdef int[::1] starts, entry_starts, entry_rows
    cdef int variable_count, row_count
    # The live part: the allowed cells of undecided variables, and the rows that they can break.
    cdef int live_variables, live_row_count
    cdef int[::1] live_starts, live_cells, live_entry_starts, live_entry_rows, live_rows
    cdef double[::1] live_coefficients, share_steps, price_steps, offsets, totals, highest
    cdef double[::1] trial, first_x, first_y

    def __init__(self, form):
        cells, rows = len(form.costs), len(form.rows)
        self.variable_count, self.row_count = len(form.starts) - 1, rows
        columns = [[] for _ in range(cells)]
        self.constants, self.weights = _doubles(rows), _doubles(rows)
        cdef int at, entries = 0
        for at, row in enumerate(form.rows):
            scale = max([fabs(each) for each in row.coefficients.values()], default=1)
            self.constants[at], self.weights[at] = row.constant / scale, row.weight * scale
            for cell, coefficient in row.coefficients.items():
                columns[cell].append((at, coefficient / scale))
        self.starts = array("i", form.starts)
        self.entry_starts, self.entry_rows = _integers(cells), _integers(form.entries)
        self.coefficients = _doubles(form.entries)
        for at in range(cells):
            for row, coefficient in columns[at]:
                self.entry_rows[entries], self.coefficients[entries] = row, coefficient
                entries += 1
            self.entry_starts[at + 1] = entries
        self.costs = array("d", form.costs)
        self.x = self.shares = _doubles(cells)
        self.y = self.prices = _doubles(rows)
        self.open_cells = self.allowed = bytearray([cost < INFINITY for cost in form.costs])
        self.live_starts, self.live_rows = _integers(self.variable_count), _integers(rows)
        self.live_cells, self.live_entry_starts = _integers(cells), _integers(cells)
        self.live_entry_rows, self.live_coefficients = _integers(entries), _doubles(entries)
        self.share_steps = _doubles(self.variable_count)
        self.trial, self.first_x = _doubles(cells), _doubles(cells)
        self.price_steps, self.offsets = _doubles(rows), _doubles(rows)
        self.totals, self.first_y = _doubles(rows), _doubles(rows)
        self.highest = _doubles(rows)
        self.balance = 1

    def run_round(self, int steps, bint rebalance=False):
        """No assignment of allowed cells has a loss below what this returns."""
        cdef int step
        with nogil:
            self.fold_decided()
            self.gather_live()
            for step in range(1, steps + 1):
                # Halpern's scheme: reflect each step, and pull it back to the round's start.
                self.take_step(step / (step + 1.0) if step < steps else -1)
            if rebalance:
                self.rebalance()
        return self.bound()

    def favourites(self):
        """The largest share of each undecided variable, with the variable and that cell."""
        cdef int at, live, cell, best
        found = []
        for at in range(self.variable_count):
            live, best = 0, -1
            for cell in range(self.starts[at], self.starts[at + 1]):
                if self.open_cells[cell]:
                    live += 1
                    best = cell if best < 0 or self.x[cell] > self.x[best] else best
            if live > 1:
                found.append((self.x[best], at, best))
        return found

    cdef inline int allowed_count(self, int variable) noexcept nogil:
        cdef int cell, count = 0
        for cell in range(self.starts[variable], self.starts[variable + 1]):
            count += self.open_cells[cell]
        return count

    cdef void fold_decided(self) noexcept nogil:
        # Sets each row's offset, and a limit on what the undecided variables can add to it.
        cdef int variable, cell, entry, row
        cdef bint decided
        cdef double coefficient
        for row in range(self.row_count):
            self.offsets[row] = self.constants[row]
            self.highest[row] = self.price_steps[row] = 0
        for variable in range(self.variable_count):
            decided = self.allowed_count(variable) == 1
            for cell in range(self.starts[variable], self.starts[variable + 1]):
                if decided or not self.open_cells[cell]:
                    self.x[cell] = self.open_cells[cell]
                if not self.open_cells[cell]:
                    continue
                for entry in range(self.entry_starts[cell], self.entry_starts[cell + 1]):
                    row, coefficient = self.entry_rows[entry], self.coefficients[entry]
                    if decided:
                        self.offsets[row] += coefficient
                    else:
                        self.highest[row] += max(coefficient, 0)
                        self.price_steps[row] += fabs(coefficient)
        self.work += 4 * self.entry_rows.shape[0]

    cdef void gather_live(self) noexcept nogil:
        cdef int variable, cell, entry, row, cells = 0, entries = 0
        cdef double heaviest, load
        self.live_row_count = self.live_variables = 0
        for row in range(self.row_count):
            if self.offsets[row] + self.highest[row] <= ROUNDING:
                self.y[row] = self.price_steps[row] = 0
            elif self.price_steps[row] == 0:
                # Broken for good. A hard row only needs a price that shows it.
                self.y[row] = min(self.weights[row], 1e30)
            else:
                self.price_steps[row] = self.balance / self.price_steps[row]
                self.first_y[row], self.totals[row] = self.y[row], self.offsets[row]
                self.live_rows[self.live_row_count] = row
                self.live_row_count += 1
        for variable in range(self.variable_count):
            if self.allowed_count(variable) == 1:
                continue
            heaviest = 1
            for cell in range(self.starts[variable], self.starts[variable + 1]):
                if not self.open_cells[cell]:
                    continue
                load = 0
                for entry in range(self.entry_starts[cell], self.entry_starts[cell + 1]):
                    if self.price_steps[self.entry_rows[entry]]:
                        self.live_entry_rows[entries] = self.entry_rows[entry]
                        self.live_coefficients[entries] = self.coefficients[entry]
                        load += fabs(self.coefficients[entry])
                        entries += 1
                heaviest = max(heaviest, load)
                self.live_cells[cells], self.first_x[cells] = cell, self.x[cell]
                cells += 1
                self.live_entry_starts[cells] = entries
            self.share_steps[self.live_variables] = 1 / (self.balance * heaviest)
            self.live_variables += 1
            self.live_starts[self.live_variables] = cells

    cdef void take_step(self, double reach) noexcept nogil:
        # A negative reach takes the plain step, which leaves shares and prices in their ranges.
        cdef double* x = &self.x[0]
        cdef double* y = &self.y[0]
        cdef double* trial = &self.trial[0]
        cdef double* totals = &self.totals[0]
        cdef const double* coefficients = &self.live_coefficients[0]
        cdef const int* rows = &self.live_entry_rows[0]
        cdef const int* entry_starts = &self.live_entry_starts[0]
        cdef int variable, at, first = 0, last = 0, cell, entry, row
        cdef double slope, level, stepped, reflected
        for variable in range(self.live_variables):
            first, last = last, self.live_starts[variable + 1]
            for at in range(first, last):
                cell = self.live_cells[at]
                slope = self.costs[cell]
                for entry in range(entry_starts[at], entry_starts[at + 1]):
                    slope += coefficients[entry] * y[rows[entry]]
                trial[at] = x[cell] - self.share_steps[variable] * slope
            level = water_level(trial + first, last - first)
            for at in range(first, last):
                cell = self.live_cells[at]
                stepped = max(trial[at] - level, 0)
                reflected = 2 * stepped - x[cell]
                for entry in range(entry_starts[at], entry_starts[at + 1]):
                    totals[rows[entry]] += coefficients[entry] * reflected
                x[cell] = blend(stepped, reflected, self.first_x[at], reach)
        for at in range(self.live_row_count):
            row = self.live_rows[at]
            stepped = min(max(y[row] + self.price_steps[row] * totals[row], 0), self.weights[row])
            y[row] = blend(stepped, 2 * stepped - y[row], self.first_y[row], reach)
            totals[row] = self.offsets[row]
        self.work += entry_starts[last] // 2 + last + self.live_row_count // 2 + 1

    cdef void rebalance(self) noexcept nogil:
        # Steps are longest when both sides travel equally far, each in its own step's measure.
        cdef double shares_moved = 0, prices_moved = 0, change
        cdef int variable, at, row
        for variable in range(self.live_variables):
            for at in range(self.live_starts[variable], self.live_starts[variable + 1]):
                change = self.x[self.live_cells[at]] - self.first_x[at]
                shares_moved += change * change / self.share_steps[variable]
        for at in range(self.live_row_count):
            row = self.live_rows[at]
            change = self.y[row] - self.first_y[row]
            prices_moved += change * change / self.price_steps[row]
        if shares_moved > 0 and prices_moved > 0:
            self.balance *= min(max(sqrt(sqrt(prices_moved / shares_moved)), 0.25), 4)

    cdef double bound(self) noexcept nogil:
        # Reads only the form and the prices, so that no slip in the steps can make it wrong.
        cdef double total = 0, size = 1, cheapest, price, term, terms, largest
        cdef int row, variable, cell, entry
        for row in range(self.row_count):
            total += self.y[row] * self.constants[row]
            size += fabs(self.y[row] * self.constants[row])
        for variable in range(self.variable_count):
            cheapest, largest = INFINITY, 0
            for cell in range(self.starts[variable], self.starts[variable + 1]):
                if self.open_cells[cell]:
                    price = terms = self.costs[cell]
                    for entry in range(self.entry_starts[cell], self.entry_starts[cell + 1]):
                        term = self.coefficients[entry] * self.y[self.entry_rows[entry]]
                        price, terms = price + term, terms + fabs(term)
                    cheapest, largest = min(cheapest, price), max(largest, terms)
            total, size = total + cheapest, size + largest
        return total - ROUNDING * size


cdef inline double blend(double plain, double reflected, double first, double reach) noexcept nogil:
    return plain if reach < 0 else first + reach * (reflected - first)


cdef inline double water_level(const double* heights, int count) noexcept nogil:
    # The level above which the heights add up to 1, by Michelot's method.
    cdef double level = -INFINITY, total
    cdef int at, above, before = count + 1
    while True:
        total, above = -1, 0
        for at in range(count):
            total += heights[at] if heights[at] > level else 0
            above += heights[at] > level
        if above >= before or above == 0:
            return level
        level, before = total / above, above
