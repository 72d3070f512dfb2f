"""The installed commands. They stand outside `holgura` so as to run before it is imported."""

import gc
import os
import signal
import sys
from importlib import import_module


def holgura() -> int:
    return _run("holgura.cli.main")


def fzn_holgura() -> int:
    return _run("holgura.cli.flatzinc_solver")


def _run(module: str) -> int:
    """While the code loads, Ctrl-C ends the process at once and prints no traceback."""
    usual = signal.getsignal(signal.SIGINT)
    if usual is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    # Code stays alive, so the collector would look through it again and again for nothing.
    gc.disable()
    main = import_module(module).main
    gc.freeze()
    gc.enable()
    try:
        signal.signal(signal.SIGINT, usual)
        status = int(main())
    except KeyboardInterrupt:
        status = 128 + signal.SIGINT
    finally:
        # Nor is a last collection of use to a process that is about to end.
        gc.freeze()
    _leave_highs_behind(status)
    return status


def _leave_highs_behind(status: int) -> None:
    """Python would wait for a search by HiGHS, which may not look at its stop flag for seconds."""
    threading = sys.modules.get("threading")
    if threading and any(each.name == "holgura-highs" for each in threading.enumerate()):
        try:
            sys.stdout.flush()
            sys.stderr.flush()
        finally:
            os._exit(status)
