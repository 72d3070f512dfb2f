"""A flag for the cut and for each solver setting, shared by the commands that solve."""

import argparse
import re
from contextlib import AbstractContextManager, nullcontext
from dataclasses import fields, replace
from decimal import Decimal
from fractions import Fraction

from holgura.api import with_overrides
from holgura.base.errors import FormulaError, HolguraError, ModelError
from holgura.base.messages import Message
from holgura.editing.cells import parse_number
from holgura.model import Model, Semiring, Settings, semiring_of
from holgura.model.settings import CHOICES
from holgura.solving.parallel.cluster import Cluster

_SETTING_NAMES = [field.name for field in fields(Settings) if field.name != "extra"]


def add_setting_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("settings (by default, those saved in the file)").add_argument
    add("--goal", choices=CHOICES["goal"], help="one solution, all, their number, or the best")
    add("--cut", type=_cut_flag, metavar="C", help="the worst valuation that a solution may have")
    add("--best-count", type=int, metavar="K", help="list the K best solutions")
    add("--leximin", action=argparse.BooleanOptionalAction, help="break ties between fuzzy optima")
    add("--pareto", action=argparse.BooleanOptionalAction, help="list the Pareto front")
    add("--method", choices=CHOICES["method"], help="how the best valuation is found")
    add("--time-limit", type=_seconds, metavar="SECONDS", help="stop and report what was found")
    purpose = "stop once the best solution has not improved for this long"
    add("--idle-limit", type=_seconds, metavar="SECONDS", help=purpose)
    add("--threads", type=int, metavar="N", help="how many threads search; 1 by default")
    add("--seed", type=int, metavar="N", help="seeds the search's random choices")
    add("--exact", action=argparse.BooleanOptionalAction, help="refuse floating-point proofs")
    add("--branching", choices=CHOICES["branching"], help="which variable to try next")
    add("--value-order", choices=CHOICES["value_order"], help="which values to try first")
    add("--objective-search", choices=CHOICES["objective_search"], help="how objectives improve")

    add = parser.add_argument_group("settings of the abstraction method").add_argument
    add("--strategy", choices=CHOICES["strategy"], help="how the next cut is chosen")
    add("--start-cut", type=decimal_flag, metavar="C", help="the first cut to try")
    add("--lowest-cut", type=decimal_flag, metavar="C", help="give up below this cut")
    add(
        "--cut-precision",
        type=decimal_flag,
        metavar="P",
        help="stop once the interval is this narrow",
    )

    add = parser.add_argument_group("settings for real variables").add_argument
    switch = argparse.BooleanOptionalAction
    add(
        "--precision",
        type=decimal_flag,
        metavar="P",
        help="the width of a box; the gap of an optimum",
    )
    purpose = "a continuous Pareto front is listed in this many steps; 20 by default"
    add("--front-steps", type=int, metavar="N", help=purpose)
    add("--shaving", choices=CHOICES["shaving"], help="how many variables 3B shaving tries")
    add("--newton", action=switch, help="contract with the interval Newton method")
    add("--relaxation", action=switch, help="contract with a linear relaxation")
    add("--splitting", choices=CHOICES["splitting"], help="which real variable to split next")


def add_data_flag(parser: argparse.ArgumentParser) -> None:
    help = "a data file for a .mzn model; may be repeated"
    parser.add_argument("--data", action="append", default=[], metavar="FILE", help=help)


def add_cut_and_time_flags(parser: argparse.ArgumentParser, seconds: float) -> None:
    """For a command that chooses the other settings itself."""
    add = parser.add_argument
    add("--cut", type=_cut_flag, metavar="C", help="use this cut instead of the file's")
    add(
        "--time-limit", type=_seconds, default=seconds, metavar="SECONDS", help=f"default {seconds}"
    )


def add_cluster_flag(parser: argparse.ArgumentParser) -> None:
    purpose = 'a Dask scheduler that you trust, or "local" for processes on this machine'
    parser.add_argument("--cluster", metavar="ADDRESS", help=purpose)


def cluster_of(options: argparse.Namespace) -> AbstractContextManager[Cluster | None]:
    return nullcontext() if options.cluster is None else Cluster(options.cluster, options.threads)


def apply_setting_flags(model: Model, options: argparse.Namespace) -> Model:
    if options.cut is not None:
        _check_cut(semiring_of(model), options.cut)
    if (precision := getattr(options, "precision", None)) is not None:
        if precision <= 0:
            raise HolguraError(
                Message("{precision} must be above 0", precision=precision), "--precision"
            )
        model = replace(model, precision=precision)
    settings = {name: getattr(options, name, None) for name in _SETTING_NAMES}
    try:
        return with_overrides(model, options.cut, **settings)
    except ModelError as error:
        raise HolguraError(error.cause, "--" + error.place.field.replace("_", "-")) from None


def _check_cut(semiring: Semiring, cut: Decimal | str) -> None:
    from holgura.model.product_semiring import Product

    try:
        if isinstance(semiring, Product):
            semiring.read(str(cut))
        elif fault := semiring.cut_fault(
            Fraction(parse_number(cut) if isinstance(cut, str) else cut)
        ):
            raise FormulaError(Message("{cut} {fault}", cut=cut, fault=fault))
    except FormulaError as error:
        raise HolguraError(error.cause, "--cut") from None


def _cut_flag(text: str) -> Decimal | str:
    """Whether other text than a number is a level depends on the model."""
    return decimal_flag(text) if re.fullmatch(r"[-+\d.,eE]*\d", text.strip()) else text


def decimal_flag(text: str) -> Decimal:
    try:
        return parse_number(text)
    except FormulaError as error:
        raise argparse.ArgumentTypeError(error.cause) from None


def _seconds(text: str) -> float:
    return float(decimal_flag(text))
