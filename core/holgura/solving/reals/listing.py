"""The goals `all` and `count` with reals."""

from holgura.engines.intervals.box_search import Finding
from holgura.engines.intervals.listing import Listing
from holgura.solving.reals.answers import Answer, answer_at_point, with_exact_proof
from holgura.solving.reals.assignments import Assignment
from holgura.solving.reals.clusters import joined, merged
from holgura.solving.reals.engine import RealSolver
from holgura.solving.reals.optimum import Optimiser

DEFAULT_PRECISION = 1e-8
# Without a precision, a paving gets about this many boxes along its boundary.
DEFAULT_PAVING_BOXES = 10_000
MOST_SLICES = 256
# So many separate clusters are the pieces of a curve, and there is no point in holding them back.
MAX_HELD = 500
# A paving is listed this many boxes at a time, so that what is joined does not depend on the clock.
PAVING_CHUNK = 1000


def list_solutions(engine: RealSolver) -> None:
    program = engine.program
    if engine.lists_tuples:
        _list_tuples(engine)
        return
    dimensions = max(1, len(program.domains) - 1)
    slices = max(2, min(MOST_SLICES, round(DEFAULT_PAVING_BOXES ** (1 / dimensions))))
    precision = engine.precision
    if precision is None:
        search = Listing(engine.contraction, DEFAULT_PRECISION, slices, engine.own_precisions)
    else:
        search = Listing(engine.contraction, precision, 0, engine.own_precisions)
    for assignment in engine.assignments(projects=False):
        if program.domains:
            _list_boxes(engine, search, assignment)
        elif answer := answer_at_point(program, assignment):
            engine.record([answer])


def _list_boxes(engine: RealSolver, search: Listing, assignment: Assignment) -> None:
    held: list[Answer] = []
    paving: dict[int, list[Answer]] = {Finding.INNER: [], Finding.BOUNDARY: []}
    inner, boundary = paving.values()

    def release_paving() -> None:
        boxes = [*joined(inner), *boundary]
        inner.clear()
        boundary.clear()
        engine.record(boxes)

    def release() -> None:
        for cluster in merged(held, engine.log.controls.checkpoint):
            engine.log.controls.checkpoint()
            engine.record([with_exact_proof(engine.program, cluster)])
        held.clear()

    engine.start(search, assignment, [engine.program.losses.cut_loss])
    try:
        for batch in engine.batches(search, assignment):
            engine.record([answer for finding, answer in batch if finding == Finding.ROOT])
            for finding, answer in batch:
                if finding != Finding.ROOT:
                    paving.get(finding, held).append(answer)
                if len(inner) + len(boundary) == PAVING_CHUNK:
                    release_paving()
            if len(held) > MAX_HELD:
                release()
    finally:
        release_paving()
    release()


def _list_tuples(engine: RealSolver) -> None:
    """Each tuple of the discrete variables of interest once, with its best valuation."""
    optimiser, interest = Optimiser(engine), engine.program.problem.interest
    best: dict[tuple[int, ...], Answer] = {}
    try:
        for assignment in engine.assignments(projects=False):
            key = tuple(assignment.codes[variable] for variable in interest)
            limits = [engine.program.losses.cut_loss]
            for answer in optimiser.improvements(assignment, limits, best.get(key)):
                best[key] = answer
    finally:
        engine.record(list(best.values()))
