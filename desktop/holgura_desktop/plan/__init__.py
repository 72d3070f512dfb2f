"""The plan in the window: its views, editing by hand, replanning and handing it out."""
