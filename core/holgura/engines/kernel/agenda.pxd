# The prioritised queue. A task is one piece of a propagator's work, often for one variable.

from libc.stdint cimport int64_t


cdef enum Priority:
    AT_ONCE = 0
    SOON = 1
    LAST = 2
    PRIORITIES = 3


cdef enum TaskState:
    IDLE = 0
    WAITING = 1
    # Set through the trail, so backtracking makes the task idle again.
    RETIRED = 2


cdef struct Task:
    int64_t state
    void* propagator
    # Tells the propagator which of its tasks this is.
    int tag
    int priority
    int next
    # Roughly the steps that one run takes; it decides how often the clock is read.
    int cost


cdef struct Agenda:
    Task* tasks
    int64_t count
    int64_t capacity
    # A linked list per priority; `first` is -1 if it is empty.
    int first[3]
    int last[3]


cdef inline void schedule(Agenda* agenda, int number) noexcept nogil:
    cdef Task* task = &agenda.tasks[number]
    if task.state != IDLE:
        return
    task.state = WAITING
    task.next = -1
    if agenda.first[task.priority] < 0:
        agenda.first[task.priority] = number
    else:
        agenda.tasks[agenda.last[task.priority]].next = number
    agenda.last[task.priority] = number


cdef inline int take_next(Agenda* agenda) noexcept nogil:
    # -1 if none waits. The task stays WAITING, so that its own changes do not wake it.
    cdef int priority, number
    for priority in range(<int>PRIORITIES):
        number = agenda.first[priority]
        if number >= 0:
            agenda.first[priority] = agenda.tasks[number].next
            return number
    return -1


cdef inline void clear(Agenda* agenda) noexcept nogil:
    cdef int priority, number
    for priority in range(<int>PRIORITIES):
        number = agenda.first[priority]
        while number >= 0:
            agenda.tasks[number].state = IDLE
            number = agenda.tasks[number].next
        agenda.first[priority] = -1
