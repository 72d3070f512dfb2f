"""The plan for people: pages, workbooks, lists and calendars."""
