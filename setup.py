"""Maps the source roots to packages and compiles the Cython modules.

HOLGURA_CHECKED=1 builds with assertions and bounds checks.
HOLGURA_PORTABLE=1 builds as standard C++, with no compiler extension, as Windows always does.
HOLGURA_JOBS=N compiles N modules at a time, instead of one for each processor.
"""

import multiprocessing
import os
import sysconfig
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup

CHECKED = os.environ.get("HOLGURA_CHECKED") == "1"
PORTABLE = os.environ.get("HOLGURA_PORTABLE") == "1" or os.name == "nt"
MICROSOFT = sysconfig.get_platform().startswith("win")
JOBS = int(os.environ.get("HOLGURA_JOBS") or os.cpu_count() or 1)

PACKAGE_FOLDERS = {
    "holgura": "core/holgura",
    "holgura.sample_models": "sample_models",
    "holgura_commands": "core/holgura_commands",
    "holgura_desktop": "desktop/holgura_desktop",
    "holgura_desktop.manual": "docs",
    "holgura_desktop.resources": "resources",
}

# Sums may wrap on the way to a result that fits; Microsoft's compiler has no flag for that.
# Interval code changes the rounding mode, so each operation must be compiled as it is written.
if MICROSOFT:
    FLAGS = ["/O2", "/utf-8", "/std:c++17", "/bigobj"]
    INTERVAL_FLAGS = ["/fp:strict"]
else:
    FLAGS = ["-O3", "-g0", "-fwrapv", *(["-std=c++17"] if PORTABLE else [])]
    INTERVAL_FLAGS = ["-frounding-math", "-ffp-contract=off", "-fno-math-errno"]


def headers(source: Path) -> list[str]:
    found = [Path("core/holgura/base/portable.h"), *source.parent.glob("*.h")]
    if PORTABLE:
        found += Path("core/holgura/base/standard").glob("*.h")
    return [path.as_posix() for path in found]


extensions = [
    Extension(
        ".".join(source.relative_to("core").with_suffix("").parts),
        [source.as_posix()],
        include_dirs=[
            "core/holgura/base",
            "core/holgura/engines/intervals",
            source.parent.as_posix(),
        ],
        depends=headers(source),
        language="c++" if PORTABLE else None,
        define_macros=[("HOLGURA_PORTABLE", "1")] if PORTABLE else [],
        extra_compile_args=[*FLAGS, *(INTERVAL_FLAGS if "intervals" in source.parts else [])],
    )
    for source in sorted(Path("core").rglob("*.pyx"))
]

setup(
    package_dir=PACKAGE_FOLDERS,
    packages=sorted({*PACKAGE_FOLDERS, *find_packages("core"), *find_packages("desktop")}),
    package_data={
        "": ["py.typed", "*.pyi", "*.holgura", "minizinc/library/*.mzn", "*.md"],
        "holgura_desktop.manual": ["**/*.md", "**/*.png"],
        "holgura_desktop.resources": ["*.svg", "*.desktop", "*.xml", "*.ts", "*.qm"],
    },
    options={"build_ext": {"parallel": JOBS}},
    ext_modules=cythonize(  # type: ignore[no-untyped-call]
        extensions,
        include_path=["core"],
        # A process that is not forked would run this script again.
        nthreads=JOBS if JOBS > 1 and multiprocessing.get_start_method() == "fork" else 0,
        build_dir="build/checked" if CHECKED else "build/cython",
        compiler_directives={
            "language_level": 3,
            "boundscheck": CHECKED,
            "initializedcheck": CHECKED,
            "wraparound": False,
            "cdivision": True,
            "auto_pickle": False,
            "binding": False,
        },
    ),
)
