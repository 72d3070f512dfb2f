"""A long-lived process, such as the window, must get back all that a solve allocates."""

import ctypes
import gc
import json
import os
import subprocess
import sys
import threading
from array import array
from contextlib import suppress
from dataclasses import replace

import pytest

import holgura
from holgura import Constraint, HolguraError

# Between them these use every engine, and most propagators.
SOLVES = [
    ("sum-and-order", {"goal": "best", "method": "abstraction"}),
    ("sum-and-order", {"goal": "all", "threads": 2}),
    ("menu", {"leximin": True}),
    ("send-more-money", {}),
    ("newspaper-readers", {}),
    ("weighted-radio-links", {}),
    ("car-diagnosis", {"best_count": 2}),
    ("cost-and-quality", {}),
    ("team-formation", {"goal": "first"}),
    ("freudenstein", {}),
    ("water-tanks", {"goal": "first"}),
    ("queens", {"time_limit": 0}),
]
# Rounds, each of which does all those solves.
FEW, MANY = 4, 20
# Bytes a round. The allocator's rounding of live blocks moves the figure by about 20. If every
# solve lost even the smallest block, it would be 384.
MOST_GROWTH = 128


class HeapFigures(ctypes.Structure):
    """glibc's `mallinfo2`, of which only the mapped and the allocated bytes matter here."""

    _fields_ = [(name, ctypes.c_size_t) for name in [*"abcd", "mapped", *"ef", "allocated", *"gh"]]


def held():
    """Bytes of the C heap, which here holds Python's objects too."""
    for thread in threading.enumerate():
        if thread is not threading.current_thread():
            thread.join()
    gc.collect()
    getattr(sys, "_clear_internal_caches", sys._clear_type_cache)()
    measure = ctypes.CDLL(None).mallinfo2
    measure.restype = HeapFigures
    heap = measure()
    return heap.allocated + heap.mapped


def growth_per_round(work):
    """Between a process that has done few rounds and one that has done many.

    Whatever is allocated once is in both sizes. Each size is the least of three readings, since a
    passing excess raises one reading, and a leak raises them all.
    """
    readings = array("q", [0] * (MANY + 3))
    for at in range(len(readings)):
        work()
        # Every round is read, so that all of them start with no garbage and no thread left over.
        readings[at] = held()
    return (min(readings[MANY:]) - min(readings[FEW : FEW + 3])) / (MANY - FEW)


def measure():
    solves = [(holgura.find_sample(key).load(), options) for key, options in SOLVES]
    faulty = replace(solves[0][0], constraints=[Constraint("X < nothing")])

    def solve_all():
        for model, options in solves:
            assert holgura.solve(model, **options).count or "time_limit" in options
        with suppress(HolguraError):
            holgura.solve(faulty)

    allocate = ctypes.CDLL(None).malloc
    return growth_per_round(solve_all), growth_per_round(lambda: [allocate(1) for _ in solves])


@pytest.mark.skipif(
    sys.platform != "linux" or not hasattr(ctypes.CDLL(None), "mallinfo2"), reason="needs glibc"
)
def test_memory_does_not_grow_with_the_number_of_solves():
    # Blocks that the allocators keep at hand would be counted as being in use.
    uncached = {
        "PYTHONMALLOC": "malloc",
        "GLIBC_TUNABLES": "glibc.malloc.tcache_count=0:glibc.malloc.arena_max=1",
        "PYTHONHASHSEED": "0",
    }
    printed = subprocess.check_output([sys.executable, __file__], env={**os.environ, **uncached})
    solving, losing_a_byte_each_time = json.loads(printed)
    assert solving < MOST_GROWTH < losing_a_byte_each_time


if __name__ == "__main__":
    print(json.dumps(measure()))
