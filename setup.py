"""Maps the source roots to packages and compiles the Cython modules.

HOLGURA_CHECKED=1 builds with assertions and bounds checks.
"""

import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup

CHECKED = os.environ.get("HOLGURA_CHECKED") == "1"
JOBS = os.cpu_count() or 1

PACKAGE_FOLDERS = {
    "holgura": "core/holgura",
    "holgura.sample_models": "sample_models",
    "holgura_commands": "core/holgura_commands",
    "holgura_desktop": "desktop/holgura_desktop",
    "holgura_desktop.manual": "docs",
    "holgura_desktop.resources": "resources",
}

# Interval code changes the rounding mode, so each operation must be compiled as it is written.
INTERVAL_FLAGS = ["-frounding-math", "-ffp-contract=off", "-fno-math-errno"]


def extra_flags(source: Path) -> list[str]:
    return INTERVAL_FLAGS if "intervals" in source.parts else []


extensions = [
    Extension(
        ".".join(source.relative_to("core").with_suffix("").parts),
        [source.as_posix()],
        include_dirs=[
            "core/holgura/base",
            "core/holgura/engines/intervals",
            source.parent.as_posix(),
        ],
        depends=["core/holgura/base/portable.h", *map(str, source.parent.glob("*.h"))],
        # Sums may wrap on the way to a result that fits.
        extra_compile_args=["-O3", "-g0", "-fwrapv", *extra_flags(source)],
    )
    for source in sorted(Path("core").rglob("*.pyx"))
]

setup(
    package_dir=PACKAGE_FOLDERS,
    packages=sorted({*PACKAGE_FOLDERS, *find_packages("core"), *find_packages("desktop")}),
    package_data={
        "": ["py.typed", "*.pyi", "*.holgura", "minizinc/library/*.mzn", "*.md", "images/*.png"],
        "holgura_desktop.manual": ["es/*.md", "es/images/*.png"],
        "holgura_desktop.resources": ["*.svg", "*.desktop", "*.xml", "*.ts", "*.qm"],
    },
    options={"build_ext": {"parallel": JOBS}},
    ext_modules=cythonize(  # type: ignore[no-untyped-call]
        extensions,
        include_path=["core"],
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
