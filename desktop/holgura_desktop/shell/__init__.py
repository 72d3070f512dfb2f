"""The frame that parts add themselves to: menus, docks, central views and messages."""
