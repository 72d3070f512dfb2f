"""Compiles the generated C for other systems: `python .ci/cross_compile.py WINDOWS_HEADERS`.

On Windows a `long` has 32 bits, so wherever Cython chose that type for a wider value, the answer
would be wrong there alone. The compiler reports those places, and each is a failure.
"""

import re
import subprocess
import sys
import sysconfig
from pathlib import Path
from tempfile import TemporaryDirectory

INCLUDED = ("core/holgura/base", "core/holgura/engines/intervals")
WINDOWS = "x86_64-windows-gnu"
TARGETS = {
    WINDOWS: ["-x", "c++", "-std=c++17", "-DHOLGURA_PORTABLE", "-DMS_WIN64", "-Wshorten-64-to-32"],
    "aarch64-linux-gnu": ["-fwrapv"],
}
NARROWED = re.compile(r"\.c:(\d+):\d+: warning: .*(?:to '(?:unsigned )?long'|shift count|'labs')")


def faults(module: Path, target: str, headers: str, output: Path) -> list[str]:
    source = Path("build/cython", module).with_suffix(".c")
    flags = [*TARGETS[target], *(f"-I{folder}" for folder in (*INCLUDED, module.parent, headers))]
    if "intervals" in module.parts:
        flags.append("-frounding-math")
    compiler = [sys.executable, "-m", "ziglang", "c++" if target == WINDOWS else "cc"]
    command = [*compiler, "-target", target, "-O0", "-g0", "-fno-sanitize=all", *flags]
    done = subprocess.run([*command, "-c", source, "-o", output], capture_output=True, text=True)
    if done.returncode:
        return [line for line in done.stderr.splitlines() if "error" in line] or [done.stderr]
    lines = source.read_text("utf-8").splitlines()
    places = (lines[int(number) - 1].strip() for number in NARROWED.findall(done.stderr))
    # Cython's own helpers test the size of a type before they convert it.
    return [line for line in places if re.search("__pyx_[tv]_", line)]


def main(windows_headers: str) -> int:
    modules, failed = sorted(Path("core").rglob("*.pyx")), 0
    with TemporaryDirectory() as folder:
        for target in TARGETS:
            headers = windows_headers if target == WINDOWS else sysconfig.get_path("include")
            for module in modules:
                if found := faults(module, target, headers, Path(folder, "module.o")):
                    failed += 1
                    print(f"{module}, for {target}:", *found, sep="\n    ", flush=True)
            print(f"Compiled {len(modules)} modules for {target}.", flush=True)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
