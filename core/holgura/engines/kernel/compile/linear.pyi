from holgura.engines.kernel.compile.program import Program

class LinearPoster:
    def __init__(self, program: Program) -> None: ...
    @property
    def program(self) -> Program: ...
    def copy_of(self, variable: int) -> int:
        """Another variable that is always equal to this one."""
