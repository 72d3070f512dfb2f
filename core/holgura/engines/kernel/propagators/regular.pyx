"""A word that an automaton accepts. The violation is the fewest symbols to change.

It is a shortest path through the unrolled automaton, in which a move costs 1 if its symbol has
left the domain. The automaton must accept some word of this length.
"""

cimport cython
from libc.stdint cimport int64_t
from libc.string cimport memset

from holgura.engines.kernel.facts cimport ABOVE, Fact
from holgura.engines.kernel.propagator cimport AGAIN, SETTLED, Measured, Outcome
from holgura.engines.kernel.reasons cimport (
    contained_then,
    high_then,
    in_root_domain,
    need_gone,
    need_high,
)
from holgura.engines.kernel.store cimport ON_ANY, Store

cdef enum:
    UNREACHABLE = 1 << 29


cdef struct Move:
    int source
    int symbol
    int target


@cython.final
cdef class Regular(Measured):
    cdef int states, move_count, symbol_count
    cdef Move* moves
    cdef int64_t* symbols
    # For each position, the changes needed to reach each state, and from it to acceptance.
    cdef int* reaching
    cdef int* finishing
    cdef char* missing
    cdef char* supported
    # While explaining: for each position the states that could finish, and the states reached.
    cdef char* live
    cdef char* reached

    def __init__(self, Store store, word, int states, moves, int start, accepting, int violation):
        self.measure(word, violation, ON_ANY, len(word) * len(moves))
        symbols = sorted({move[1] for move in moves})
        index = {symbol: at for at, symbol in enumerate(symbols)}
        self.states, self.move_count, self.symbol_count = states, len(moves), len(symbols)
        self.symbols = store.value_array(symbols)
        self.moves = <Move*>store.allocate(len(moves), sizeof(Move))
        for at, (source, symbol, target) in enumerate(moves):
            self.moves[<int>at] = Move(source, index[symbol], target)
        self.reaching = <int*>store.allocate((len(word) + 1) * states, sizeof(int))
        self.finishing = <int*>store.allocate((len(word) + 1) * states, sizeof(int))
        self.missing = <char*>store.allocate(len(word) * len(symbols), 1)
        self.supported = <char*>store.allocate(len(symbols), 1)
        if store.explains:
            self.live = <char*>store.allocate((len(word) + 1) * states, 1)
            self.reached = <char*>store.allocate(2 * states, 1)
        cdef int state
        for state in range(states):
            self.reaching[state] = 0 if state == start else UNREACHABLE
            self.finishing[<int64_t>self.arity * states + state] = (
                0 if state in accepting else UNREACHABLE
            )

    cdef Outcome propagate(self, int tag) noexcept nogil:
        cdef int64_t at, symbol, least = UNREACHABLE
        for at in range(self.arity):
            for symbol in range(self.symbol_count):
                self.missing[at * self.symbol_count + symbol] = not self.store.contains(
                    self.scope[at], self.symbols[symbol]
                )
            self.relax(at, self.reaching, True)
        for at in range(self.arity * <int64_t>self.states, (self.arity + 1LL) * self.states):
            least = min(least, self.reaching[at] + self.finishing[at])
        if self.slack_after(least) != 0:
            return SETTLED
        for at in range(self.arity - 1, -1, -1):
            self.relax(at, self.finishing, False)
            self.filter(at, least)
        return AGAIN

    cdef void relax(self, int64_t position, int* changes, bint forward) noexcept nogil:
        cdef int* known = &changes[(position + (not forward)) * self.states]
        cdef int* found = &changes[(position + forward) * self.states]
        cdef char* missing = &self.missing[position * self.symbol_count]
        cdef int at, near, far
        for at in range(self.states):
            found[at] = UNREACHABLE
        for at in range(self.move_count):
            near = self.moves[at].source if forward else self.moves[at].target
            far = self.moves[at].target if forward else self.moves[at].source
            found[far] = min(found[far], known[near] + missing[self.moves[at].symbol])

    cdef void filter(self, int64_t position, int64_t least) noexcept nogil:
        cdef int* before = &self.reaching[position * self.states]
        cdef int* after = &self.finishing[(position + 1) * self.states]
        cdef int at, around, x = self.scope[position]
        for at in range(self.symbol_count):
            self.supported[at] = False
        for at in range(self.move_count):
            around = before[self.moves[at].source] + after[self.moves[at].target]
            if around < least:
                # A nearest word has this symbol changed anyway, so any value will do.
                return
            self.supported[self.moves[at].symbol] |= around == least
        self.store.log.detail = 1 + position
        self.store.keep_marked(x, self.symbols, self.supported, self.symbol_count)

    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil:
        # Walks forward from the start, and needs a symbol gone only where it would open a way to
        # acceptance (Gange, Stuckey and Szymanek, 2011).
        cdef bint is_hard = fact.kind == ABOVE and fact.high == 0
        if detail:
            is_hard = high_then(self.store, self.violation) == 0
        if not is_hard:
            Measured.explain(self, tag, detail, fact)
            return
        cdef int64_t position
        cdef int state
        if detail:
            need_high(self.store, self.violation, 0)
        self.find_live_states(detail - 1, fact)
        for state in range(self.states):
            self.reached[state] = self.reaching[state] == 0
        for position in range(self.arity):
            self.cut_off(position, position == detail - 1, fact)

    cdef void find_live_states(self, int subject, const Fact* fact) noexcept nogil:
        # At position `subject`, only the symbols that the fact rules out are of interest.
        cdef int64_t position, at, end = self.arity * <int64_t>self.states
        cdef char* missing
        cdef char* live
        memset(self.live, 0, end)
        for at in range(end, end + self.states):
            self.live[at] = self.finishing[at] == 0
        for position in range(self.arity - 1, -1, -1):
            missing = &self.missing[position * self.symbol_count]
            live = &self.live[position * self.states]
            for at in range(self.symbol_count):
                missing[at] = not contained_then(self.store, self.scope[position], self.symbols[at])
                missing[at] |= position == subject and not fact.low <= self.symbols[at] <= fact.high
            for at in range(self.move_count):
                if not missing[self.moves[at].symbol]:
                    live[self.moves[at].source] |= live[self.states + self.moves[at].target]

    cdef void cut_off(self, int64_t position, bint is_subject, const Fact* fact) noexcept nogil:
        cdef char* before = &self.reached[(position & 1) * self.states]
        cdef char* after = &self.reached[(~position & 1) * self.states]
        cdef char* live = &self.live[(position + 1) * self.states]
        cdef char* usable = self.supported
        cdef int at, x = self.scope[position]
        cdef Move move
        for at in range(self.symbol_count):
            usable[at] = in_root_domain(self.store, x, self.symbols[at])
            usable[at] &= not is_subject or fact.low <= self.symbols[at] <= fact.high
        for at in range(self.move_count):
            move = self.moves[at]
            if before[move.source] and live[move.target] and usable[move.symbol]:
                usable[move.symbol] = False
                need_gone(self.store, x, self.symbols[move.symbol], self.symbols[move.symbol])
        memset(after, 0, self.states)
        for at in range(self.move_count):
            move = self.moves[at]
            after[move.target] |= before[move.source] & usable[move.symbol]
