"""One module per propagator; `holgura.engines.kernel.compile.build` names them all."""
