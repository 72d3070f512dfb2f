"""What every part shares: words, colours, small widgets, dialogs and background work."""
