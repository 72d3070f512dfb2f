"""The choices of how the window looks and which language it speaks."""
