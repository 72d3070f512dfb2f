"""Times the import of a workbook of 50,000 rows and 8 columns, beside python-calamine alone.

usage: python benchmarks/workbook_import.py BOOK      (BOOK is written first, unless it exists)
"""

import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from datetime import date, timedelta
from pathlib import Path
from statistics import median

import openpyxl
from python_calamine import CalamineWorkbook

from holgura.importing import import_workbook, read_workbook

_ROWS, _TRIALS = 50_000, 3


def write_book(path: Path) -> None:
    chance, book = random.Random(1), openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("People")
    sheet.append(["ID", "Name", "Team", "Grade", "Hours", "Nights OK?", "Joined", "Rate"])
    for at in range(_ROWS):
        sheet.append(
            [
                at + 1,
                f"Person {at} {chance.choice('ABCDEFG')}son",
                f"Team {at % 40}",
                chance.choice(["Senior", "Junior"]),
                chance.choice([37.5, 30, 22.5]),
                chance.choice(["Yes", "No"]),
                date(2020, 1, 1) + timedelta(chance.randrange(2000)),
                round(chance.uniform(10, 40), 2),
            ]
        )
    book.save(path)


def whole_command(path: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        program, project = Path(sys.executable).with_name("holgura"), Path(folder, "big.holgura")
        command = [str(program), "import", str(path), "--workbook", "--into", str(project)]
        subprocess.run(command, check=True, capture_output=True)


def seconds_for(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


if __name__ == "__main__":
    book = Path(sys.argv[1])
    if not book.exists():
        write_book(book)
    steps: dict[str, Callable[[], object]] = {
        "calamine alone": lambda: (
            CalamineWorkbook.from_path(book).get_sheet_by_index(0).to_python()
        ),
        "reading and importing": lambda: import_workbook(read_workbook(book)),
        "the whole command": lambda: whole_command(book),
    }
    for name, step in steps.items():
        print(f"{name}: {median(seconds_for(step) for _ in range(_TRIALS)):.2f} s")
