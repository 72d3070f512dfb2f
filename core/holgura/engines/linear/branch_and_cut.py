"""HiGHS's own branch-and-cut, which computes in floating point.

HiGHS cannot pause, so it runs on a thread of its own and waits inside its callback between turns.
Only one of the two threads runs at a time, and turns are counted in calls of that callback, so a
run still repeats exactly.
"""

import math
import threading
from collections.abc import Callable
from typing import Any

from holgura.engines.linear.forms import Form
from holgura.engines.linear.highs import highs_module, new_solver, run
from holgura.engines.linear.relaxation import Relaxation
from holgura.engines.linear.selection import Selection

# HiGHS takes a value within 1e-6 of a whole one as whole. Within these limits, errors of that
# size stay far below one unit of any row or of the cost.
LARGEST_ROW_RATIO = 1e5
LARGEST_COST_RATIO = 1e6
SMALLEST_UNIT = 1e-4
LARGEST_VALUE = 1e7
LARGEST_TOTAL = 1e9
# Its bounds are given away by this share before they are rounded up.
BOUND_MARGIN = 1e-9
GAP = 1e-7
# Other workers find first solutions. Without these two, small searches took a third less time.
OPTIONS = {"mip_heuristic_run_feasibility_jump": False, "mip_find_analytic_centre": False}

# In rough nanoseconds, for the stretch between two calls of the callback. HiGHS does not say how
# many pivots it has made. A call at a root ends a round of cuts or a heuristic, which was measured
# at 5 to 30 microseconds for each entry.
CALL_WORK = 300_000
CALL_WORK_PER_ENTRY = 300
ROOT_CALL_WORK_PER_ENTRY = 8_000
START_WORK_PER_ENTRY = 3_000
# With no new node for so many calls, it has started again at a root.
CALLS_PER_NODE = 12
POLL_SECONDS = 0.02


def is_well_scaled(relaxation: Relaxation) -> bool:
    """Whether a proof by HiGHS can be believed."""
    model, (lows, highs) = relaxation.model, relaxation.box
    sizes = [max(-low, high) for low, high in zip(lows, highs, strict=True)]
    pairs = zip(sizes, model.whole, strict=True)
    if any(size > LARGEST_VALUE and (whole or size < math.inf) for size, whole in pairs):
        return False
    for row in relaxation.exact_rows:
        own = {abs(float(each)) for each in row.terms.values()} or {1.0}
        unit = min(own) if len(own) == 1 else float(model.grain(Form(row.terms))) or min(own)
        if unit < SMALLEST_UNIT or max(own) > LARGEST_ROW_RATIO * unit:
            return False
    cost = relaxation.cost
    if not cost.terms:
        return True
    prices = {column: abs(float(each)) for column, each in cost.terms.items()}
    unit, largest = float(model.grain(cost)) or min(prices.values()), max(prices.values())
    total = sum(price * sizes[x] for x, price in prices.items() if sizes[x] < math.inf)
    return unit >= max(SMALLEST_UNIT, largest / LARGEST_COST_RATIO, total / LARGEST_TOTAL)


class BranchAndCut:
    """Searches the relaxation's box as it stands now, beginning with the values in `start`.

    HiGHS believes that no wanted solution costs less than `bound`. `found` has the values of its
    latest solution until the caller takes them, and the caller may leave better ones in `hint`.
    """

    def __init__(
        self, relaxation: Relaxation, start: list[float] | None, seed: int, seconds: float
    ) -> None:
        self.bound = -math.inf
        self.nodes = 0
        self.work = START_WORK_PER_ENTRY * relaxation.model.entries
        self.ended = False
        self.found: list[float] | None = None
        self.hint: list[float] | None = None
        self._call_work = CALL_WORK + CALL_WORK_PER_ENTRY * relaxation.model.entries
        self._root_call_work = CALL_WORK + ROOT_CALL_WORK_PER_ENTRY * relaxation.model.entries
        self._work_limit = self._calls_at_node = 0
        self._closed = False
        self._error: BaseException | None = None
        self._resumed, self._paused = threading.Semaphore(0), threading.Semaphore(0)
        self._solver = _mixed_solver(relaxation, start, seed, seconds)
        # The interpreter must wait for it, since ending inside HiGHS would crash the process.
        self._thread = threading.Thread(target=self._run, name="holgura-highs", daemon=False)
        self._thread.start()

    def advance(self, work: int, checkpoint: Callable[[], None]) -> None:
        """Returns early with a solution. After an exception from the checkpoint, only close it."""
        if self.ended:
            return
        self._work_limit = self.work + work
        self._resumed.release()
        while not self._paused.acquire(timeout=POLL_SECONDS):
            checkpoint()
        if self._error is not None:
            raise self._error

    def close(self) -> None:
        """Does not wait: HiGHS ends at its next call of the callback."""
        self._closed = True
        self._resumed.release()

    def _wait(self) -> None:
        while not self._closed and not self._resumed.acquire(timeout=10 * POLL_SECONDS):
            self._closed = self._closed or not threading.main_thread().is_alive()

    def _run(self) -> None:
        solver, kinds = self._solver, highs_module().cb.HighsCallbackType
        try:
            self._wait()
            if not self._closed:
                solver.setCallback(self._on_event, None)
                solver.startCallback(kinds.kCallbackMipInterrupt)
                solver.startCallback(kinds.kCallbackMipImprovingSolution)
                solver.startCallback(kinds.kCallbackMipUserSolution)
                run(solver)
                self._note_end()
        except BaseException as error:  # The thread that waits raises it.
            self._error = error
        finally:
            solver.setCallback(None, None)
            self.ended = True
            self._paused.release()

    def _on_event(self, kind: Any, _: str, state: Any, reply: Any, __: object) -> None:
        name = highs_module().cb.HighsCallbackType(kind).name
        if name == "kCallbackMipImprovingSolution":
            self.found = state.mip_solution.tolist()
        elif name == "kCallbackMipUserSolution":
            if self.hint is not None:
                reply.setSolution(self.hint)
                self.hint = None
        else:
            nodes, self.nodes = self.nodes, state.mip_node_count
            self._calls_at_node = self._calls_at_node + 1 if nodes == self.nodes else 0
            is_at_root = not self.nodes or self._calls_at_node > CALLS_PER_NODE
            self.work += self._root_call_work if is_at_root else self._call_work
            self._raise_bound(state.mip_dual_bound)
            if not self._closed and (self.found is not None or self.work >= self._work_limit):
                self._paused.release()
                self._wait()
            reply.user_interrupt = self._closed

    def _note_end(self) -> None:
        solver = self._solver
        status, info = solver.getModelStatus().name, solver.getInfo()
        self.nodes = max(self.nodes, info.mip_node_count)
        if status == "kOptimal":
            self.found = solver.getSolution().col_value
            self._raise_bound(info.mip_dual_bound)
        elif status == "kInfeasible":
            self.bound = math.inf

    def _raise_bound(self, bound: float) -> None:
        if math.isfinite(bound):
            self.bound = max(self.bound, bound - 1e-5 - BOUND_MARGIN * abs(bound))


def _mixed_solver(
    relaxation: Relaxation, start: list[float] | None, seed: int, seconds: float
) -> Any:
    """HiGHS learns the cutoff from the start, so the box must be wide enough to hold that."""
    model, box = relaxation.model, relaxation.solver_box()
    columns = [at for at, each in enumerate(model.whole) if each]
    for column in columns if start is not None else ():
        value = round(start[column]) if start else 0
        box.lows[column] = min(box.lows[column], value)
        box.highs[column] = max(box.highs[column], value)
    held = Selection(relaxation.matrix)
    held.take(range(len(model.whole)))
    solver = new_solver(
        held,
        relaxation.rows,
        box,
        relaxation.costs,
        mip_rel_gap=0.0 if model.grain(relaxation.cost) else GAP,
        random_seed=seed % 2**31,
        time_limit=max(seconds, 0.0) + 0.1,
        **OPTIONS,
    )
    module = highs_module()
    for column in columns:
        solver.changeColIntegrality(column, module.HighsVarType.kInteger)
    if start is not None:
        solution = module.HighsSolution()
        solution.col_value = start
        solver.setSolution(solution)
    return solver
