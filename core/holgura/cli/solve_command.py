"""`holgura solve`."""

import argparse
import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, closing
from dataclasses import replace

from holgura.api import load, with_overrides
from holgura.base.errors import FileError, HolguraError, ModelError
from holgura.base.messages import Message
from holgura.cli import console
from holgura.cli.json_report import JsonReport
from holgura.cli.kept_plan import Keeper
from holgura.cli.progress_bar import ProgressBar
from holgura.cli.setting_flags import (
    add_cluster_flag,
    add_data_flag,
    add_setting_flags,
    apply_setting_flags,
    cluster_of,
    decimal_flag,
)
from holgura.cli.text_report import TextReport
from holgura.formats.assignment_file import read_assignment
from holgura.formats.export.solution_export import Export, ExportFormat, open_export
from holgura.model import Model, Settings, semiring_of
from holgura.run import Run
from holgura.solving.controls import Controls, InterruptedRunError
from holgura.solving.parallel.cluster import Cluster
from holgura.solving.reports import Result
from holgura.solving.solutions import Solutions
from holgura.solving.start import Start

Listener = Callable[[Solutions], None]


def register(commands: console.Commands) -> None:
    parser = commands.add_parser(
        "solve", help="solve a model", description="Solves a model. Ctrl-C keeps what was found."
    )
    parser.add_argument("file", metavar="FILE", help="the model")
    add_data_flag(parser)
    add_setting_flags(parser)
    add_cluster_flag(parser)
    purpose = "begin at the values in this JSON file, such as the --json output of a run"
    parser.add_argument("--start", metavar="FILE", help=purpose)
    add = parser.add_argument_group("the plan").add_argument
    add("--keep", action="store_true", help="store the best solution in the project as its plan")
    add("--replan", action="store_true", help="start from the plan, keep its locks, change little")
    purpose = "what --replan pays for each changed cell"
    add("--change-cost", type=decimal_flag, metavar="C", help=purpose)
    add = parser.add_argument_group("output").add_argument
    add("--json", action="store_true", help="print one JSON object and nothing else")
    add("--csv", metavar="FILE", help="write the solutions to a CSV file")
    add("--xlsx", metavar="FILE", help="write the solutions to a workbook")
    add("--semicolons", action="store_true", help="CSV with semicolons and decimal commas")
    add("--violations", action="store_true", help="export each soft constraint's violation too")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    if options.violations and options.csv is None and options.xlsx is None:
        raise HolguraError(Message("needs --csv or --xlsx"), "--violations")
    if options.semicolons and options.csv is None:
        raise HolguraError(Message("needs --csv"), "--semicolons")
    if options.change_cost is not None and not options.replan:
        raise HolguraError(Message("needs --replan"), "--change-cost")
    if options.replan:
        _replan(options)
        return
    # A negative limit is refused with the other flags, once there is a model to set it on.
    reading = Controls(options.time_limit if (options.time_limit or 0) >= 0 else None)
    reading.begin()
    warn = console.warner(options.file)
    with console.rare_garbage_collection(), ExitStack() as open_files:
        try:
            with console.first_interrupt_calls(reading.stop):
                model = load(options.file, warn, data=options.data, checkpoint=reading.checkpoint)
        except InterruptedRunError as interrupted:
            unread = Result("unknown", 0, (), 0, reading.seconds, 0, 0, interrupted.reason)
            (JsonReport() if options.json else TextReport(Settings(), False)).finish(unread)
            return
        model = apply_setting_flags(model, options)
        keepers = [Keeper(options.file, model)] if options.keep else []
        start = None
        if options.start is not None:
            start = read_assignment(options.start, console.warner(options.start))
        reading_seconds = reading.seconds
        if model.settings.time_limit is not None:
            left = max(0, model.settings.time_limit - reading_seconds)
            model = with_overrides(model, time_limit=left)

        exports = [open_files.enter_context(each) for each in _exports(options)]
        report = JsonReport() if options.json else TextReport(model.settings, bool(exports))
        cluster = open_files.enter_context(cluster_of(options))
        try:
            listeners: list[Listener] = [each.add for each in (*exports, *keepers, report)]
            result = _solve(model, cluster, start, listeners)
        except ModelError as error:
            raise FileError(options.file, error.message) from None
    for warning in (*result.warnings, *_idle_flags(model, options)):
        warn(warning)
    with console.long_integers():
        report.finish(replace(result, setup_seconds=reading_seconds + result.setup_seconds))
    for keeper in keepers:
        keeper.finish(quietly=options.json)


def _replan(options: argparse.Namespace) -> None:
    from holgura.cli.replan_report import check_flags, replan, write_outcome

    check_flags(options)
    with console.rare_garbage_collection(), ExitStack() as open_files:
        started = time.perf_counter()
        model = load(options.file, console.warner(options.file), data=options.data)
        exports = [open_files.enter_context(each) for each in _exports(options)]
        found = replan(apply_setting_flags(model, options), options)
        result = found.result
        if isinstance(result.solutions, Solutions):
            for export in exports:
                export.add(result.solutions)
    setup_seconds = time.perf_counter() - started - result.seconds
    write_outcome(found, replace(result, setup_seconds=setup_seconds), options)


def _exports(options: argparse.Namespace) -> Iterator[AbstractContextManager[Export]]:
    csv_format: ExportFormat = "csv-semicolon" if options.semicolons else "csv"
    wanted: dict[ExportFormat, str | None] = {csv_format: options.csv, "xlsx": options.xlsx}
    taken = {os.path.realpath(options.file): "the model"}
    for format, path in wanted.items():
        if path is not None:
            if (other := taken.get(os.path.realpath(path))) is not None:
                raise FileError(path, Message("the export would overwrite {other}", other=other))
            taken[os.path.realpath(path)] = "the other export"
            yield open_export(path, format, violations=options.violations)


def _idle_flags(model: Model, options: argparse.Namespace) -> Iterator[str]:
    if options.cut is not None and not semiring_of(model).uses_penalties:
        yield f"--cut has no effect in the {model.semiring} semiring"
    if model.settings.goal == "count" and (options.csv or options.xlsx):
        yield "the goal count lists no solutions, so the export has only headings; use --goal all"


def _solve(
    model: Model, cluster: Cluster | None, start: Start | None, listeners: list[Listener]
) -> Result:
    """Hands every listed solution to the listeners. Their time is not counted as search."""
    listening_seconds = 0.0

    def hand_over(solutions: Solutions) -> None:
        nonlocal listening_seconds
        started = time.perf_counter()
        for listener in listeners:
            listener(solutions)
        listening_seconds += time.perf_counter() - started

    # Only "all" can outgrow the memory, and only its solutions are final when they are found.
    streaming = model.settings.goal == "all"
    keep, on_batch = (0, hand_over) if streaming else (None, None)
    result = _execute(Run(model, keep=keep, on_batch=on_batch, cluster=cluster, start=start))
    result = replace(result, seconds=max(0.0, result.seconds - listening_seconds))
    if isinstance(result.solutions, Solutions):
        hand_over(result.solutions)
    return result


def _execute(run: Run) -> Result:
    """Searches on another thread, because Python handles Ctrl-C only between its own steps."""
    # Solutions that scroll past would tear the bar.
    scrolls = run.settings.goal == "all" and sys.stdout.isatty()
    bar = ProgressBar(run.settings.time_limit, wanted=not scrolls)
    with console.first_interrupt_calls(run.stop), closing(bar):
        return run.supervise(lambda: bar.show(run.progress()), 0.1)
