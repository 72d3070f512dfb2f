"""What the window calls the solver's settings and their choices."""

from holgura_desktop.common.text import tr


def setting_labels() -> dict[str, str]:
    return {
        "goal": tr("Goal"),
        "best_count": tr("Best to list"),
        "leximin": tr("Break ties by leximin"),
        "pareto": tr("Find the Pareto front"),
        "method": tr("Method"),
        "branching": tr("Branching"),
        "value_order": tr("Values first"),
        "objective_search": tr("Objectives"),
        "strategy": tr("Strategy"),
        "start_cut": tr("First cut"),
        "lowest_cut": tr("Loosest cut"),
        "cut_precision": tr("Cut precision"),
        "shaving": tr("3B shaving"),
        "newton": tr("Interval Newton"),
        "relaxation": tr("Linear relaxation"),
        "splitting": tr("Splitting"),
        "front_steps": tr("Steps of a front"),
        "time_limit": tr("Time limit"),
        "idle_limit": tr("Stop when idle"),
        "threads": tr("Threads"),
        "seed": tr("Seed"),
        "exact": tr("Exact proofs only"),
    }


def setting_choices() -> dict[str, dict[str, str]]:
    return {
        "goal": {
            "best": tr("Best solution"),
            "first": tr("First solution"),
            "all": tr("All solutions"),
            "count": tr("Count solutions"),
        },
        "method": {
            "auto": tr("Automatic"),
            "direct": tr("Direct"),
            "abstraction": tr("Abstraction"),
        },
        "branching": {
            "dom-wdeg": tr("Most conflicts (dom/wdeg)"),
            "input-order": tr("Input order"),
            "first-fail": tr("Fewest values (first-fail)"),
            "most-constraints": tr("Most constraints"),
            "average": tr("Most constraints, average"),
            "highest": tr("Most constraints, highest"),
            "soft": tr("Most constraints, soft"),
        },
        "value_order": {
            "auto": tr("Automatic"),
            "smallest": tr("Smallest"),
            "largest": tr("Largest"),
            "middle": tr("Middle"),
            "random": tr("Random"),
            "lower-half": tr("Lower half"),
            "upper-half": tr("Upper half"),
        },
        "objective_search": {
            "auto": tr("Automatic"),
            "branch-and-bound": tr("Branch and bound"),
            "bisection": tr("Bisection"),
        },
        "strategy": {
            "binary": tr("Binary"),
            "eager": tr("Eager"),
            "pessimistic": tr("Pessimistic"),
        },
        "splitting": {
            "smear": tr("Most effect (smear)"),
            "round-robin": tr("Round robin"),
            "smallest-first": tr("Smallest first"),
            "largest-first": tr("Largest first"),
            "input-order": tr("Input order"),
            "random": tr("Random"),
        },
        "shaving": {"adaptive": tr("Adaptive"), "full": tr("Every variable"), "off": tr("Off")},
    }
