# A growing list of numbers, small enough to keep several for each variable.

from libc.stdlib cimport realloc


cdef struct NumberList:
    int* items
    int count
    int capacity


cdef inline bint append(NumberList* numbers, int number) noexcept nogil:
    # False if memory ran out, and then the list is as it was.
    cdef void* moved
    if numbers.count == numbers.capacity:
        moved = realloc(numbers.items, (2 * <size_t>numbers.capacity + 2) * sizeof(int))
        if moved == NULL:
            return False
        numbers.items = <int*>moved
        numbers.capacity = 2 * numbers.capacity + 2
    numbers.items[numbers.count] = number
    numbers.count += 1
    return True
