"""Searches that each take on the whole problem, with different seeds and one best bound."""

import threading
from array import array
from collections.abc import Callable
from dataclasses import replace

from holgura.model import Settings
from holgura.solving.controls import Controls, InterruptedRunError
from holgura.solving.engines import Engine
from holgura.solving.log import Log


class Member:
    """Runs on its own thread with a log of its own, which the coordinator only reads."""

    def __init__(
        self,
        engine: Engine,
        settings: Settings,
        whole: Controls,
        on_end: Callable[[], None],
    ) -> None:
        self.log = Log(Controls(None, whole), None, None)
        self.log.controls.begin()
        self.log.open(engine.losses)
        self.proved = False
        self.error: BaseException | None = None
        self.rows_seen = 0
        self._on_end = on_end
        self._thread = threading.Thread(
            target=self._run, args=(engine, settings), name="holgura-member", daemon=True
        )
        self.running = True
        self._thread.start()

    def _run(self, engine: Engine, settings: Settings) -> None:
        try:
            self.proved = engine.pursue(settings, self.log)
        except InterruptedRunError:
            pass
        except BaseException as error:  # The coordinator raises it.
            self.error = error
        finally:
            self.running = False
            self._on_end()

    def new_rows(self) -> list["array[int]"]:
        solutions = self.log.opened
        rows = [solutions.row(at) for at in range(self.rows_seen, len(solutions))]
        self.rows_seen += len(rows)
        return rows

    def join(self) -> None:
        self._thread.join()


def member_settings(settings: Settings, number: int) -> Settings:
    """The first member is the search that one thread would run."""
    if number % 4 == 3 and settings.objective_search == "auto":
        settings = replace(settings, objective_search="bisection")
    return replace(settings, seed=settings.seed + 7919 * number)
