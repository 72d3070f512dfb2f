"""Standard output and standard error, which may be full, closed or limited to ASCII."""

import argparse
import gc
import io
import os
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import TypeAlias

from holgura.base.errors import FileError
from holgura.base.messages import Message
from holgura.base.vocabulary import system_reason
from holgura.formats.files import Warn

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"


def tolerate_any_encoding() -> None:
    """A character that the terminal lacks is shown as its escape."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")


def write(text: str) -> None:
    try:
        print(text, end="", flush=True)
    except OSError as error:
        # Python flushes once more on exit, and would complain again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise FileError(
            Message("standard output"),
            Message("cannot be written: {reason}", reason=system_reason(error)),
        ) from None


def write_lines(*lines: str) -> None:
    write("".join(f"{line}\n" for line in lines))


def one_line(text: str) -> str:
    """A name may hold a line break."""
    return " ".join(text.splitlines())


def complain(message: str) -> None:
    """Always one line, even if it quotes a name with a line break."""
    if sys.stderr is not None:
        with suppress(OSError):
            print("holgura:", *message.splitlines(), file=sys.stderr, flush=True)


def warner(path: object) -> Warn:
    return lambda message: complain(f"warning: {path}: {message}")


@contextmanager
def first_interrupt_calls(stop: Callable[[], None]) -> Iterator[None]:
    """A second Ctrl-C ends the command as usual."""

    def handle(*_: object) -> None:
        signal.signal(signal.SIGINT, usual_handler)
        stop()

    usual_handler = signal.signal(signal.SIGINT, handle)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, usual_handler)


@contextmanager
def rare_garbage_collection() -> Iterator[None]:
    """Set-up makes many objects that all stay alive, so collecting among them frees nothing.

    Young objects are still looked at once, and in lots small enough not to hold up Ctrl-C.
    """
    thresholds = gc.get_threshold()
    gc.set_threshold(100_000, 1000)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)


@contextmanager
def long_integers() -> Iterator[None]:
    """Free variables multiply a count past the 4,300 digits that Python agrees to write."""
    usual_limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        yield
    finally:
        sys.set_int_max_str_digits(usual_limit)


def counted(count: int, noun: str) -> str:
    with long_integers():
        return f"{count:,} {noun}{'' if count == 1 else 's'}"
