"""Fuzzes one parser with atheris, and saves the shortest input for each fault that it meets."""

import argparse
import sys
import time
import traceback
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from random import Random

import atheris

from mutation import WordMutator

_BYTEWISE_SHARE = 0.2
_GRAMMAR_SHARE = 0.7
_READERS = (
    "holgura.formats.aispace_reader",
    "holgura.formats.dimacs.graphs",
    "holgura.formats.minibex.reader",
    "holgura.formats.minizinc.flatzinc_reader",
    "holgura.formats.toulbar2.cfn_reader",
    "holgura.formats.toulbar2.wcsp_reader",
    "holgura.importing.books",
    "holgura.importing.workbooks",
    "holgura.solving.engines",
)
# Instrumented code starts and runs several times slower, so these targets follow one package.
_WATCHED = {
    **dict.fromkeys(("cells", "column", "records", "xlsx"), "holgura.importing"),
    **dict.fromkeys(("col", "clq"), "holgura.formats.dimacs"),
    "dates": "holgura.importing.moments",
}


class Findings:
    """Faults are told apart by their kind and the line that raised, so a run goes on past them."""

    def __init__(self, target: Callable[[bytes], None], folder: Path) -> None:
        self._target = target
        self._folder = folder
        self._shortest: dict[str, int] = {}

    def try_input(self, content: bytes) -> None:
        try:
            self._target(content)
        except Exception as error:
            frame = traceback.extract_tb(error.__traceback__)[-1]
            name = f"{type(error).__name__}-{Path(frame.filename).stem}-{frame.lineno}"
            if name not in self._shortest:
                print(f"FAULT {self._folder / name}: {str(error)[:200]}", flush=True)
            if len(content) < self._shortest.get(name, sys.maxsize):
                self._shortest[name] = len(content)
                (self._folder / name).write_bytes(content)


def _all_but(watched: str) -> list[str]:
    """The modules of the core that neither hold this one nor lie in it."""
    root = Path(__file__).parent.parent / "core"
    names = (".".join(path.relative_to(root).with_suffix("").parts) for path in root.rglob("*.py"))
    modules = {name.removesuffix(".__init__") for name in names}
    return [name for name in modules if not (name.startswith(watched) or watched.startswith(name))]


def _fuzz_blindly(
    findings: Findings, mutator: WordMutator, kept: list[bytes], options: argparse.Namespace
) -> None:
    """Only inputs that were not tried before in this run are counted."""
    chance, tried = Random(), set[bytes]()
    deadline = time.monotonic() + options.seconds
    while len(tried) != options.runs and time.monotonic() < deadline:
        content = chance.choice(kept)
        for _ in range(chance.randint(1, 4)):
            content = mutator.mutated(content, chance)[: options.longest]
        if content not in tried:
            tried.add(content)
            findings.try_input(content)
    print(f"Done {len(tried)} runs")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("target", help="any other name lists the targets")
    parser.add_argument("--seconds", type=int, default=60)
    parser.add_argument("--runs", type=int, default=-1, help="stop after this many inputs")
    parser.add_argument("--longest", type=int, default=8192, help="the most bytes in an input")
    purpose = "change the inputs kept so far at random, several times as fast as with coverage"
    parser.add_argument("--blind", action="store_true", help=purpose)
    parser.add_argument("--folder", type=Path, default=Path("build", "fuzz"))
    options = parser.parse_args()
    watched = "nothing" if options.blind else _WATCHED.get(options.target, "holgura")
    with atheris.instrument_imports(include=["holgura"], exclude=_all_but(watched)):
        # Readers load on first use, which would be too late to instrument them.
        for reader in _READERS:
            if reader.startswith(watched):
                import_module(reader)
        from grammar import OPERANDS, random_formula
        from seeds import seeds_for
        from targets import TARGETS

    if options.target not in TARGETS:
        parser.error(f"the targets are {', '.join(TARGETS)}")
    inputs, faults = (options.folder / options.target / name for name in ("inputs", "faults"))
    for folder in (inputs, faults):
        folder.mkdir(parents=True, exist_ok=True)
    seeds = seeds_for(options.target)
    for number, seed in enumerate(seeds):
        (inputs / f"seed-{number}").write_bytes(seed)
    mutator = WordMutator(seeds)

    findings = Findings(TARGETS[options.target], faults)
    if options.blind:
        kept = [path.read_bytes() for path in inputs.iterdir()]
        _fuzz_blindly(findings, mutator, kept, options)
        return

    def mutate(content: bytes, longest: int, seed: int) -> bytes:
        chance = Random(seed)
        if options.target in OPERANDS and chance.random() < _GRAMMAR_SHARE:
            lines = [*content.split(b"\n"), b""]
            lines[options.target == "domain"] = random_formula(
                OPERANDS[options.target], chance
            ).encode()
            return b"\n".join(lines[:2])[:longest]
        if chance.random() < _BYTEWISE_SHARE:
            return bytes(atheris.Mutate(content, longest))
        return mutator.mutated(content, chance)[:longest]

    flags = [f"-max_total_time={options.seconds}", "-timeout=20", "-len_control=0"]
    flags += [f"-max_len={options.longest}", "-print_final_stats=1"]
    arguments = [
        sys.argv[0],
        str(inputs),
        *flags,
        f"-runs={options.runs}",
        f"-artifact_prefix={faults}/",
    ]
    atheris.Setup(arguments, findings.try_input, custom_mutator=mutate)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
