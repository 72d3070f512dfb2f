"""Starts the frozen application. Its three programs share this script, and differ by name."""

import os
import sys

import holgura_commands


def main() -> int:
    # The loader has read the path to our own libraries by now. Other programs, such as MiniZinc
    # and the browser, must not inherit it.
    os.environ.pop("LD_LIBRARY_PATH", None)
    if original := os.environ.pop("LD_LIBRARY_PATH_ORIG", ""):
        os.environ["LD_LIBRARY_PATH"] = original
    program = os.path.basename(sys.executable)
    if program == "holgura":
        return holgura_commands.holgura()
    if program == "fzn-holgura":
        return holgura_commands.fzn_holgura()
    from holgura_desktop import application

    return application.main()


if __name__ == "__main__":
    sys.exit(main())
