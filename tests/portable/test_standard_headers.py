"""The portable build's arithmetic is the compiler's own, and nothing else needs an extension."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

HERE = Path(__file__).parent
CORE = HERE.parent.parent / "core" / "holgura"
EXTENSION = re.compile(
    r"__int128|__builtin_|__attribute__|__asm__|_Pragma|cimport posix|from posix"
)


@pytest.mark.skipif(sys.platform != "linux" or not shutil.which("c++"), reason="needs GCC or Clang")
def test_the_stand_ins_agree_with_the_builtins(tmp_path):
    program, source = tmp_path / "compare", HERE / "against_builtins.cpp"
    flags = ["-std=c++17", "-fwrapv", "-I", CORE / "base"]
    subprocess.run(["c++", *flags, source, "-o", program], check=True)
    *disagreements, compared = subprocess.check_output([program], text=True).splitlines()
    assert disagreements[:10] == []
    assert int(compared) > 500_000


def test_only_two_headers_use_extensions_of_a_compiler():
    sources = [path for path in CORE.rglob("*") if path.suffix in (".h", ".pyx", ".pxd")]
    users = {path for path in sources if EXTENSION.search(path.read_text("utf-8"))}
    assert users == {CORE / "base/portable.h", CORE / "engines/intervals/rounding.h"}
