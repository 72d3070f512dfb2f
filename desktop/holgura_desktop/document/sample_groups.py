"""The samples in the groups in which the window offers them."""

from holgura.samples import SAMPLE_GROUPS, Sample, find_sample
from holgura_desktop.common.text import tr
from holgura_desktop.translation.samples import retitled


def grouped_samples() -> list[tuple[str, list[Sample]]]:
    titles = {
        "first": tr("Samples to start with"),
        "plans": tr("Timetables, rosters and plans"),
        "puzzles": tr("Puzzles"),
        "compromises": tr("Costs, preferences and trade-offs"),
        "equations": tr("Equations on real numbers"),
    }
    return [
        (titles[group], [retitled(find_sample(key)) for key in keys])
        for group, keys in SAMPLE_GROUPS.items()
    ]
