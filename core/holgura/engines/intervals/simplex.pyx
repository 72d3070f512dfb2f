"""The linear programs of the relaxation."""

cimport cython
from libc.math cimport fabs
from libc.string cimport memset

from holgura.engines.intervals.graph cimport Workspace
from holgura.engines.intervals.stop_check cimport StopCheck

# The caller scales rows and columns to about 1.
cdef double FEASIBLE = 1e-9
cdef double SMALLEST_PIVOT = 1e-9


@cython.final
cdef class Simplex(Workspace):
    def __init__(self, int rows, int columns, StopCheck stop_check):
        self.stop_check = stop_check
        self.tableau = self.numbers(rows * columns)
        self.basic = self.indices(range(rows)).items
        self.nonbasic = self.indices(range(columns)).items
        self.candidates = self.indices(range(columns)).items
        self.low, self.high = self.numbers(rows + columns), self.numbers(rows + columns)
        self.costs, self.standing = self.numbers(columns), self.numbers(columns)
        self.solution, self.multipliers = self.numbers(rows + columns), self.numbers(rows)
        self.ratios, self.leeways = self.numbers(columns), self.numbers(columns)

    cdef void begin(self) noexcept nogil:
        cdef int at
        for at in range(self.columns):
            self.nonbasic[at], self.leeways[at] = at, 0
        for at in range(self.rows):
            self.basic[at] = self.columns + at

    cdef Ending minimise(self, int variable, double sign) noexcept nogil:
        cdef int row, column, _pivots
        cdef Ending ending = UNFINISHED
        set_objective(self, variable, sign)
        for _pivots in range(20 + 4 * self.rows):
            row = most_violated(self)
            if row < 0:
                ending = OPTIMAL
                break
            column = entering(self, row)
            if column < 0:
                read_multipliers(self, &self.tableau[row * self.columns], self.basic[row], 1)
                return INFEASIBLE
            pivot(self, row, column)
            if self.stop_check.fires(self.rows * self.columns):
                break
        for column in range(self.columns):
            self.solution[self.nonbasic[column]] = self.standing[column]
        read_multipliers(self, self.costs, variable, sign)
        return ending


cdef inline void set_objective(Simplex self, int variable, double sign) noexcept nogil:
    cdef int i, j
    for j in range(self.columns):
        self.costs[j] = sign if self.nonbasic[j] == variable else 0
    for i in range(self.rows):
        if self.basic[i] == variable:
            for j in range(self.columns):
                self.costs[j] = sign * self.tableau[i * self.columns + j]
    for j in range(self.columns):
        stand(self, j, (self.costs[j] < 0) | ((self.costs[j] == 0) & (self.leeways[j] < 0)))


cdef inline void stand(Simplex self, int column, bint at_high) noexcept nogil:
    # Indexing, because a branch here would be unpredictable.
    cdef double[2] ends = [self.low[self.nonbasic[column]], self.high[self.nonbasic[column]]]
    self.standing[column], self.leeways[column] = ends[at_high], ends[1 - at_high] - ends[at_high]


cdef inline double dot(const double* a, const double* b, int count) noexcept nogil:
    # Four sums, since a compiler may not reorder one.
    cdef double s0 = 0, s1 = 0, s2 = 0, s3 = 0
    cdef int j = 0
    while j + 4 <= count:
        s0 += a[j] * b[j]
        s1 += a[j + 1] * b[j + 1]
        s2 += a[j + 2] * b[j + 2]
        s3 += a[j + 3] * b[j + 3]
        j += 4
    for j in range(j, count):
        s0 += a[j] * b[j]
    return (s0 + s2) + (s1 + s3)


cdef inline int most_violated(Simplex self) noexcept nogil:
    # Relative to the length of its row, which is the steepest edge.
    cdef const double* entries
    cdef int i, x, worst = -1
    cdef double value, excess, largest = 0
    for i in range(self.rows):
        x, entries = self.basic[i], &self.tableau[i * self.columns]
        value = self.solution[x] = dot(entries, self.standing, self.columns)
        excess = max(self.low[x] - value, value - self.high[x])
        if excess > FEASIBLE:
            excess *= excess / (1e-30 + dot(entries, entries, self.columns))
            if excess > largest:
                worst, largest = i, excess
    return worst


cdef inline int entering(Simplex self, int row) noexcept nogil:
    # The long-step ratio test: the cheapest variables jump to their other bound for as long as
    # that does not repair the row. -1 if even all of them cannot.
    cdef const double* entries = &self.tableau[row * self.columns]
    cdef double* ratios = self.ratios
    cdef int* candidates = self.candidates
    cdef int j, x = self.basic[row], at, best, count = 0, columns = self.columns
    cdef double direction = 1 if self.solution[x] < self.low[x] else -1, least
    cdef double needed = max(self.low[x] - self.solution[x], self.solution[x] - self.high[x])
    for j in range(columns):
        candidates[count] = j
        count += direction * entries[j] * self.leeways[j] > SMALLEST_PIVOT
    for at in range(count):
        ratios[at] = fabs(self.costs[candidates[at]] / entries[candidates[at]])
    while count:
        best, least = 0, ratios[0]
        for at in range(1, count):
            best = at if ratios[at] < least else best
            least = min(least, ratios[at])
        j = candidates[best]
        needed -= fabs(entries[j] * self.leeways[j])
        if needed <= FEASIBLE:
            return j
        stand(self, j, self.leeways[j] > 0)
        count -= 1
        candidates[best], ratios[best] = candidates[count], ratios[count]
    return -1


cdef inline void substitute(
    double* row, const double* solved, int column, int count
) noexcept nogil:
    cdef double factor = row[column]
    cdef int j
    if factor != 0:
        row[column] = 0
        for j in range(count):
            row[j] += factor * solved[j]


cdef inline void pivot(Simplex self, int row, int column) noexcept nogil:
    cdef double* solved = &self.tableau[row * self.columns]
    cdef double factor = -1 / solved[column]
    cdef int i, j, x = self.basic[row]
    solved[column] = -1
    for j in range(self.columns):
        solved[j] *= factor
    for i in range(self.rows):
        if i != row:
            substitute(&self.tableau[i * self.columns], solved, column, self.columns)
    substitute(self.costs, solved, column, self.columns)
    self.basic[row], self.nonbasic[column] = self.nonbasic[column], x
    stand(self, column, self.solution[x] > self.high[x])


cdef inline void read_multipliers(
    Simplex self, const double* entries, int variable, double sign
) noexcept nogil:
    # From the identity: sign * variable = entries . nonbasic.
    cdef int j
    memset(self.multipliers, 0, self.rows * sizeof(double))
    for j in range(self.columns):
        if self.nonbasic[j] >= self.columns:
            self.multipliers[self.nonbasic[j] - self.columns] = entries[j]
    if variable >= self.columns:
        self.multipliers[variable - self.columns] -= sign
