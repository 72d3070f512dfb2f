import json
import sysconfig
from pathlib import Path

import holgura


def test_a_configuration_that_the_first_release_installed_still_works(minizinc, tmp_path):
    keys = {
        "id": "org.holgura.holgura",
        "name": "Holgura",
        "version": "0.1.0",
        "mznlib": str(Path(holgura.__file__).parent / "minizinc" / "library"),
        "executable": str(Path(sysconfig.get_path("scripts"), "fzn-holgura")),
        "stdFlags": ["-a", "-f", "-i", "-n", "-p", "-r", "-s", "-t"],
        "supportsFzn": True,
        "needsSolns2Out": True,
    }
    (configuration := tmp_path / "holgura.msc").write_text(json.dumps(keys))
    (model := tmp_path / "model.mzn").write_text(
        'include "globals.mzn"; array[1..3] of var 1..3: q; constraint alldifferent(q);'
    )
    output = minizinc(str(configuration), "-a", "--fzn", tmp_path / "flat.fzn", model)
    assert output.count("----------") == 6
    assert "holgura_all_different" in (tmp_path / "flat.fzn").read_text()
