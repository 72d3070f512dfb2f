"""Solves one `.wcsp` or `.cfn` file with toulbar2's default settings, and prints the outcome.

toulbar2 keeps its options in globals, so each file gets a process of its own.
"""

import json
import sys
import time


def main(path: str, time_limit: int) -> None:
    import pytoulbar2

    network = pytoulbar2.CFN()
    started = time.perf_counter()
    network.Read(path)
    processor_started = time.process_time()
    best = network.Solve(timeLimit=time_limit)
    seconds = time.perf_counter() - started
    outcome = {
        # toulbar2 limits processor time, and does not say whether it reached the limit.
        # Its timer is coarse, so a run that ends close to the limit does not count as a proof.
        "proved": time.process_time() - processor_started < 0.9 * time_limit,
        "cost": best and best[1],
        "seconds": seconds,
        "nodes": network.GetNbNodes(),
    }
    print("\n" + json.dumps(outcome))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
