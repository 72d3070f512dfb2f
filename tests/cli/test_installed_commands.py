import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

CORE = Path(__file__).parents[2] / "core"
INTERRUPT_WHILE_LOADING = """
import signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.addaudithook(
    lambda event, details: event == "import"
    and details[0] == "holgura.model"
    and signal.raise_signal(signal.SIGINT)
)
"""


def started(command, prelude=""):
    code = f"{prelude}\nimport holgura_commands\nraise SystemExit(holgura_commands.{command}())"
    return subprocess.run(
        [sys.executable, "-c", code, "--version"],
        capture_output=True,
        check=False,
        text=True,
        env=os.environ | {"PYTHONPATH": str(CORE)},
    )


def test_the_command_runs():
    assert started("fzn_holgura").stdout.startswith("holgura ")


@pytest.mark.skipif(sys.platform == "win32", reason="the exit status is POSIX's")
@pytest.mark.parametrize("command", ["holgura", "fzn_holgura"])
def test_ctrl_c_while_the_code_loads_prints_nothing(command):
    ended = started(command, INTERRUPT_WHILE_LOADING)
    assert (ended.returncode, ended.stderr) == (-signal.SIGINT, "")
