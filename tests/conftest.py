import gc

# At the usual threshold, searching for garbage takes about a twentieth of the tests' time.
gc.set_threshold(20_000)


def pytest_collection_finish():
    """Qt's classes and the tests themselves last to the end, and hold no garbage to search for."""
    gc.freeze()
