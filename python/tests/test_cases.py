"""The scripts in `cases`, each of which once failed. Its first comment says what is right."""

import runpy
from pathlib import Path

import pytest

CASES = sorted((Path(__file__).parent / "cases").glob("*.py"))


@pytest.mark.filterwarnings("error:qpare left")
@pytest.mark.parametrize("script", CASES, ids=lambda path: path.stem)
def test_the_script_succeeds(script):
    try:
        runpy.run_path(str(script), run_name="__main__")
    except SystemExit as end:
        assert not end.code
