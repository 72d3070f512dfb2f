import json
import random

import pytest

from holgura.formats import long_json
from holgura.formats.long_json import LongJson

TEXTS = ["", "a", 'say "]", then', "back\\", "{,}", "ñ€𝄞"]


def random_value(rng, depth):
    kind = rng.randrange(6 if depth else 3)
    if kind < 3:
        return rng.choice([rng.randrange(-999, 999), rng.choice(TEXTS), None, True, 1.5])
    parts = [random_value(rng, depth - 1) for _ in range(rng.randrange(6))]
    return parts if kind < 5 else dict(zip(rng.sample(TEXTS, 6), parts, strict=False))


def outcome(read):
    try:
        return repr(read())
    except json.JSONDecodeError as error:
        return error.msg, error.pos


@pytest.mark.parametrize("piece_length", [1, 7, 40])
def test_pieces_give_the_values_and_the_errors_of_the_whole_text(monkeypatch, piece_length):
    monkeypatch.setattr(long_json, "PIECE_LENGTH", piece_length)
    rng, decoder = random.Random(piece_length), json.JSONDecoder(object_pairs_hook=dict)
    faults = 0
    for _ in range(2000):
        text = json.dumps(random_value(rng, 3), indent=rng.choice([None, 3]), ensure_ascii=False)
        for _ in range(rng.randrange(3)):
            at = rng.randrange(len(text) + 1)
            typed = rng.choice(["", " " * 9, *',:[]{}"\\1'])
            text = text[:at] + typed + text[at + rng.choice([0, 1, 99]) :]
        expected = outcome(lambda text=text: decoder.decode(text))
        assert outcome(LongJson(decoder, text, lambda: None).read) == expected, text
        faults += isinstance(expected, tuple)
    assert 500 < faults < 1500
