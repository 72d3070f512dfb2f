"""The workers. Each wraps one engine in the protocol of `holgura.solving.worker`."""
