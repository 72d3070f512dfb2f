"""The finite-domain kernel: store, trail, queue, propagators and search."""
