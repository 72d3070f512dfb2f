"""Records in the window: their grid and forms, their sources, and the way in from a workbook."""
