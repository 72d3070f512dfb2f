"""Every sentence that a rule can be, by its key in the project file."""

from holgura.language.sentences import counts, lists, matches, pairs, routes, runs, schedules
from holgura.language.sentences.slots import Sentence

SENTENCES: dict[str, Sentence] = {
    sentence.key: sentence
    for module in (counts, lists, matches, pairs, runs, schedules, routes)
    for sentence in module.SENTENCES
}
