"""A table with a loss per row and a default loss, by the compact-table method.

A bitset holds the rows whose values are all still possible. Rows are sorted by loss, so those
within the loss's upper bound are a prefix. Where the default is within it too, a value also
stays if the rows do not cover all the tuples that have it.
"""

cimport cython
from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memcpy, memset

from holgura.base.portable cimport LARGEST, bit, bits_from, clamped, count_bits, lowest_bit, wide_t
from holgura.base.sorting cimport sort_values
from holgura.base.tuples cimport Tuples
from holgura.base.vectors cimport IntVector, int_vector
from holgura.engines.kernel.agenda cimport SOON
from holgura.engines.kernel.facts cimport ABOVE, Fact
from holgura.engines.kernel.propagator cimport AGAIN, SETTLED, Outcome, Propagator
from holgura.engines.kernel.reasons cimport contained_then, high_then, need_gone, need_high
from holgura.engines.kernel.store cimport ON_ANY, ON_HIGH, SPAN, Store

from holgura.base.checkpoint import never_stop


cdef enum:
    ROWS_PER_CHECKPOINT = 16_384


cdef struct Chunk:
    uint64_t rows
    int64_t word


cdef struct Entry:
    # A value of a column, and the rows that have it, without the empty words.
    int64_t value
    Chunk* chunks
    int count
    int residue


cdef struct Column:
    # Reversible: entries from `present` on have left the domain; `size` is the size last seen.
    Entry* entries
    int64_t present
    int64_t size
    int64_t* sorted_values
    int64_t count
    int64_t other_tuples


@cython.final
cdef class CompactTable(Propagator):
    cdef int loss
    cdef int64_t default, rows, words
    cdef int64_t* losses
    cdef Column* columns
    cdef uint64_t* live
    cdef uint64_t* mask
    # For explanations: the rows that are live at the root, and those still to be accounted for.
    cdef uint64_t* root_rows
    cdef uint64_t* open_rows
    # Reversible: the first `active` of `word_order` are the words of `live` that are not zero;
    # `confined` says that values in no row have been removed.
    cdef int* word_order
    cdef int64_t active, confined

    def __init__(
        self,
        Store store,
        variables,
        Tuples rows not None,
        losses,
        int64_t default,
        int loss,
        checkpoint=never_stop,
    ):
        """A loss of LARGEST forbids."""
        self.set_scope(variables)
        if rows.width != self.arity or rows.count != len(losses):
            raise ValueError("the rows do not fit their variables and losses")
        self.loss, self.default, self.rows = loss, default, rows.count
        self.losses = store.value_array(losses)
        checkpoint()
        cdef IntVector order = sort_values(self.losses, self.rows)
        self.words = self.active = (self.rows + 63) >> 6
        self.live = <uint64_t*>store.allocate(self.words, 8)
        self.mask = <uint64_t*>store.allocate(self.words, 8)
        self.word_order = store.variable_array(range(self.words))
        cdef int64_t at
        for at in range(self.rows):
            self.live[at >> 6] |= bit(at)
        if store.explains:
            self.root_rows = <uint64_t*>store.allocate(self.words, 8)
            self.open_rows = <uint64_t*>store.allocate(self.words, 8)
            memcpy(self.root_rows, self.live, 8 * self.words)
        self.columns = <Column*>store.allocate(self.arity, sizeof(Column))
        for at in range(self.arity):
            self.index_column(&self.columns[at], rows, at, order, checkpoint)
            store.expect_holes(self.scope[at])
        values = sum([self.columns[at].count for at in range(self.arity)])
        cdef int task = self.add_task(SOON, 0, self.arity * (self.words + 8) + values // 4)
        self.watch_scope(ON_ANY, task)
        store.watch(loss, ON_HIGH, task)

    cdef int index_column(
        self, Column* column, Tuples rows, int axis, IntVector order, checkpoint
    ) except -1:
        # The first pass counts each value's chunks, and the second fills them.
        cdef Tuples values = Tuples(1)
        cdef IntVector owners = int_vector(), last_words = int_vector()
        cdef int64_t row, at
        cdef Entry* entry
        cdef const int64_t* cell
        for row in range(self.rows):
            if row % ROWS_PER_CHECKPOINT == 0:
                checkpoint()
            cell = rows.row(order.items[row]) + axis
            at = values.place(cell)
            owners.push(values.count if at < 0 else at)
            if at < 0:
                values.append(cell)
        checkpoint()
        column.present = column.count = values.count
        column.sorted_values = <int64_t*>self.store.allocate(column.count, 8)
        memcpy(column.sorted_values, values.cells.items, 8 * column.count)
        sort_values(column.sorted_values, column.count)
        column.entries = <Entry*>self.store.allocate(column.count, sizeof(Entry))
        last_words.resize(column.count, -1)
        for row in range(self.rows):
            at = owners.items[row]
            column.entries[at].count += last_words.items[at] != row >> 6
            last_words.items[at] = row >> 6
        cdef int64_t total = 0
        for at in range(column.count):
            total += column.entries[at].count
        cdef Chunk* chunks = <Chunk*>self.store.allocate(total, sizeof(Chunk))
        for at in range(column.count):
            total = column.entries[at].count
            column.entries[at] = Entry(values.row(at)[0], chunks, 0, 0)
            chunks += total
        for row in range(self.rows):
            entry = &column.entries[owners.items[row]]
            if entry.count == 0 or entry.chunks[entry.count - 1].word != row >> 6:
                entry.chunks[entry.count].word = row >> 6
                entry.count += 1
            entry.chunks[entry.count - 1].rows |= bit(row)
        return 0

    cdef Outcome propagate(self, int tag) noexcept nogil:
        cdef int at
        for at in range(self.arity):
            self.drop_rows(&self.columns[at], self.scope[at])
        if self.store.explains and self.store.depth == 0:
            memcpy(self.root_rows, self.live, 8 * self.words)
        cdef int64_t limit = min(self.store.high(self.loss), LARGEST - 1)
        cdef bint open_world = self.default <= limit and self.some_tuple_is_unlisted()
        cdef int64_t least = min(self.least_live_loss(), self.default if open_world else LARGEST)
        if least > limit or not self.store.set_low(self.loss, least):
            self.store.fail()
            return SETTLED
        cdef int64_t good_rows = self.rows_within(limit)
        if not open_world and not self.confined:
            self.store.set_cell(&self.confined, True)
            for at in range(self.arity):
                self.store.log.detail = 1 + at
                self.store.keep_marked(
                    self.scope[at], self.columns[at].sorted_values, NULL, self.columns[at].count
                )
        for at in range(self.arity):
            if not self.store.fixed(self.scope[at]):
                self.store.log.detail = 1 + at
                self.filter(&self.columns[at], self.scope[at], good_rows, open_world)
        return AGAIN

    cdef void drop_rows(self, Column* column, int x) noexcept nogil:
        if column.size == self.store.size(x) and self.store.domains[x].form != SPAN:
            return
        cdef int64_t at, chunk, word, before = column.present, present = before
        cdef Entry* entries = column.entries
        cdef uint64_t left
        if column.size != self.store.size(x):
            self.store.set_cell(&column.size, self.store.size(x))
        for at in range(before - 1, -1, -1):
            if not self.store.contains(x, entries[at].value):
                present -= 1
                entries[at], entries[present] = entries[present], entries[at]
        if present == before:
            return
        self.store.set_cell(&column.present, present)
        # Collect whichever is fewer: the values that stay or those that went.
        cdef bint keeping = present < before - present
        for at in range(self.active):
            self.mask[self.word_order[at]] = 0
        for at in range(0 if keeping else present, present if keeping else before):
            for chunk in range(entries[at].count):
                self.mask[entries[at].chunks[chunk].word] |= entries[at].chunks[chunk].rows
        for at in range(self.active - 1, -1, -1):
            word = self.word_order[at]
            left = self.live[word] & (self.mask[word] if keeping else ~self.mask[word])
            if left != self.live[word]:
                self.store.set_cell(<int64_t*>&self.live[word], <int64_t>left)
            if left == 0:
                self.store.set_cell(&self.active, self.active - 1)
                self.word_order[at] = self.word_order[self.active]
                self.word_order[self.active] = word

    cdef bint some_tuple_is_unlisted(self) noexcept nogil:
        # Also notes the counts that `filter` needs, before any domain shrinks further.
        cdef int64_t at, tuples = 1, listed = 0
        for at in range(self.arity):
            tuples = clamped(<wide_t>tuples * self.store.size(self.scope[at]))
        for at in range(self.arity):
            self.columns[at].other_tuples = (
                tuples if tuples == LARGEST else tuples // self.store.size(self.scope[at])
            )
        for at in range(self.active):
            listed += count_bits(self.live[self.word_order[at]])
        return listed < tuples

    cdef int64_t least_live_loss(self) noexcept nogil:
        cdef int64_t at, word = LARGEST
        for at in range(self.active):
            word = min(word, self.word_order[at])
        return self.losses[64 * word + lowest_bit(self.live[word])] if self.active else LARGEST

    cdef int64_t rows_within(self, int64_t limit) noexcept nogil:
        cdef int64_t first = 0, last = self.rows, middle
        while first < last:
            middle = (first + last) >> 1
            if self.losses[middle] <= limit:
                first = middle + 1
            else:
                last = middle
        return first

    cdef void filter(
        self, Column* column, int x, int64_t good_rows, bint open_world
    ) noexcept nogil:
        cdef int64_t at, chunk, listed
        cdef Entry* entry
        for at in range(column.present):
            entry = &column.entries[at]
            if open_world and column.other_tuples > 64 * <int64_t>entry.count:
                continue
            if self.has_good_row(entry, good_rows):
                continue
            listed = 0
            for chunk in range(entry.count if open_world else 0):
                listed += count_bits(entry.chunks[chunk].rows & self.live[entry.chunks[chunk].word])
            if not open_world or listed >= column.other_tuples:
                self.store.remove(x, entry.value)

    cdef inline bint has_good_row(self, Entry* entry, int64_t good_rows) noexcept nogil:
        cdef int at
        if self.is_good(&entry.chunks[entry.residue], good_rows):
            return True
        for at in range(entry.count):
            if self.is_good(&entry.chunks[at], good_rows):
                entry.residue = at
                return True
        return False

    cdef inline bint is_good(self, const Chunk* chunk, int64_t good_rows) noexcept nogil:
        cdef uint64_t rows = chunk.rows & self.live[chunk.word]
        return rows != 0 and 64 * chunk.word + lowest_bit(rows) < good_rows

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        # Every row that would contradict the fact has lost a value, or costs too much.
        cdef int64_t limit = min(high_then(self.store, self.loss), LARGEST - 1)
        cdef bint about_loss = not detail and fact.kind == ABOVE
        if about_loss:
            limit = fact.high
        if self.default <= limit:
            Propagator.explain(self, tag, detail, fact)
            return
        cdef int64_t at, good_rows = self.rows_within(limit)
        cdef int64_t next_loss = self.losses[good_rows] if good_rows < self.rows else LARGEST
        if not about_loss and min(next_loss, self.default) < LARGEST:
            need_high(self.store, self.loss, min(next_loss, self.default) - 1)
        if detail:
            self.open_rows_with(&self.columns[detail - 1], fact)
        else:
            memcpy(self.open_rows, self.root_rows, 8 * self.words)
        for at in range(good_rows >> 6, self.words):
            self.open_rows[at] &= ~bits_from(good_rows) if at == good_rows >> 6 else 0
        cdef int64_t left = 0
        for at in range(self.words):
            left += count_bits(self.open_rows[at])
        for at in range(self.arity):
            left = self.close_rows(&self.columns[at], self.scope[at], left)

    cdef void open_rows_with(self, const Column* column, const Fact* fact) noexcept nogil:
        cdef int64_t at, number
        cdef Chunk* chunk
        memset(self.open_rows, 0, 8 * self.words)
        for at in range(column.count):
            if fact.low <= column.entries[at].value <= fact.high:
                for number in range(column.entries[at].count):
                    chunk = &column.entries[at].chunks[number]
                    self.open_rows[chunk.word] |= chunk.rows & self.root_rows[chunk.word]

    cdef int64_t close_rows(self, const Column* column, int x, int64_t left) noexcept nogil:
        # Takes and returns how many rows are open.
        cdef int64_t at, number, before
        cdef Entry* entry
        cdef uint64_t closed
        for at in range(column.count - 1, column.present - 1, -1):
            entry, before = &column.entries[at], left
            if left == 0:
                break
            if contained_then(self.store, x, entry.value):
                continue
            for number in range(entry.count):
                closed = entry.chunks[number].rows & self.open_rows[entry.chunks[number].word]
                if closed:
                    self.open_rows[entry.chunks[number].word] ^= closed
                    left -= count_bits(closed)
            if left < before:
                need_gone(self.store, x, entry.value, entry.value)
        return left
