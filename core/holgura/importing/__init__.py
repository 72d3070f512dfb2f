"""Brings spreadsheets into a model.

    book = read_workbook(path)            # every sheet as records, with questions and faults
    updated = import_workbook(book, model)

    sheet = read_sheet(path, warn)        # one sheet's cells with their positions
    plan = guess_plan(sheet)              # kind, header row, a role per column
    imported = import_sheet(sheet, plan, model)

Only the first step of each touches a file, so a preview can repeat the others after every change.
"""

from holgura.importing.books import Workbook, read_workbook
from holgura.importing.guessing import guess_plan
from holgura.importing.importer import Imported, import_sheet
from holgura.importing.plans import Plan
from holgura.importing.reading import read_sheet
from holgura.importing.refreshing import Updated, import_workbook, refresh
from holgura.importing.sheets import CellError

__all__ = [
    "CellError",
    "Imported",
    "Plan",
    "Updated",
    "Workbook",
    "guess_plan",
    "import_sheet",
    "import_workbook",
    "read_sheet",
    "read_workbook",
    "refresh",
]
