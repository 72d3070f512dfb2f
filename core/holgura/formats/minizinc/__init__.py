"""Working with MiniZinc: FlatZinc in, MiniZinc out, and Holgura as one of its solvers."""
