"""One problem on several threads or on a cluster."""
