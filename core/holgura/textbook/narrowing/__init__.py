"""Propagation on sets and reals in plain Python, as streams of steps. Start reading at `hc4`."""
