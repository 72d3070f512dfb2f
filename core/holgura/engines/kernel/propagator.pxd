# What every propagator promises:
# - It removes only values that are in no solution of its constraint.
# - Once all its inputs are fixed, it fails unless they satisfy the constraint, and it fixes any
#   variable that it defines. The search branches on inputs alone.
# - All its memory is allocated on construction, from the store.
# - It watches every variable of its constraint that is not fixed from the start.
# - It can explain each change that it made: see `explain`, and `reasons.pxd`.

from libc.stdint cimport int64_t

from holgura.engines.kernel.agenda cimport IDLE, RETIRED, Task, schedule, take_next
from holgura.engines.kernel.facts cimport Fact
from holgura.engines.kernel.lists cimport NumberList
from holgura.engines.kernel.store cimport Store


cdef enum Outcome:
    # Running again would change nothing.
    SETTLED = 0
    # Run again if this run changed anything.
    AGAIN = 1
    # This task has nothing more to do below the current node.
    DONE = 2


cdef class Propagator:
    cdef Store store
    # The variables that take the blame for a failure, unless `blame` is overridden.
    cdef int* scope
    cdef int arity
    # A task whose bound the search moves, so that it must run again after every backtrack; or -1.
    cdef int rerun_task
    # The variables that its tasks watch. The learning search fills it in.
    cdef NumberList watched

    cdef int set_scope(self, variables) except -1
    # The task starts out scheduled. `tag` is handed back to `propagate`.
    cdef int add_task(self, int priority, int tag, int64_t cost) except -1
    cdef int watch_scope(self, int triggers, int task) except -1
    cdef int watch_literal(self, int literal, int task) except -1

    # Called once, when every propagator of the problem exists.
    cdef int prepare(self) except -1
    cdef Outcome propagate(self, int tag) noexcept nogil
    cdef void blame(self, int tag) noexcept nogil
    # Gives facts that held at `store.log.now` and, with the constraint, imply this one. It is
    # what the task made true while `store.log.detail` was `detail`, or something weaker. The kind
    # NOTHING asks why it called `fail`. Unless overridden, the answer is every watched domain.
    cdef void explain(self, int tag, int detail, const Fact* fact) noexcept nogil


cdef class Measured(Propagator):
    # A constraint whose violation is a variable. Its upper bound is the tolerance, so a hard
    # constraint is one whose violation is fixed at 0.
    cdef int violation

    cdef int measure(self, variables, int violation, int triggers, int64_t cost) except -1
    # Records a lower bound, which must be exact once the scope is fixed. Returns by how much
    # the violation may still grow, or -1 if there is nothing left to filter.
    cdef int64_t slack_after(self, int64_t least) noexcept nogil


cdef inline int run_next_task(Store store) noexcept nogil:
    # Returns the task's cost, or 0 at a fixpoint or a failure.
    cdef int number = -1 if store.failed else take_next(&store.agenda)
    if number < 0:
        return 0
    cdef Task* task = &store.agenda.tasks[number]
    cdef int64_t changes = store.changes
    store.log.cause, store.log.detail = number, 0
    cdef Outcome outcome = (<Propagator>task.propagator).propagate(task.tag)
    task.state = IDLE
    if store.failed:
        (<Propagator>task.propagator).blame(task.tag)
    elif outcome == DONE:
        store.set_cell(&task.state, RETIRED)
    elif outcome == AGAIN and changes != store.changes:
        schedule(&store.agenda, number)
    return task.cost


cdef struct RunCredit:
    # Rations a redundant filter by how often it pays: see `worth_running`.
    bint rationed
    double runs


cdef inline bint worth_running(RunCredit* credit) noexcept nogil:
    # A run costs one, and a run that finds a failure earns more. Skipping earns a little, so a
    # filter that never pays still gets one call in 64 to prove otherwise.
    if not credit.rationed:
        return True
    if credit.runs < 1:
        credit.runs += 1.0 / 64
        return False
    credit.runs -= 1
    return True


cdef inline void reward(RunCredit* credit, double runs) noexcept nogil:
    credit.runs = min(credit.runs + runs, 500.0)
