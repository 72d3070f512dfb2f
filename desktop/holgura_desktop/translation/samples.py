"""The samples' names and descriptions, in the window's language."""

from dataclasses import replace
from typing import TypeVar

from PySide6.QtCore import QCoreApplication

from holgura.model import Model
from holgura.samples import Sample
from holgura_desktop.translation.languages import SAMPLES

_Described = TypeVar("_Described", Sample, Model)


def retitled(sample: _Described) -> _Described:
    name, description = (
        QCoreApplication.translate(SAMPLES, text) for text in (sample.name, sample.description)
    )
    return replace(sample, name=name, description=description)
