"""A call leaves Python's cycle collector as it found it."""

import gc

import pytest
from qpare import QpareError, _ir


@pytest.mark.parametrize("running", [True, False])
def test_the_collector_is_as_before_even_after_an_error(running):
    (gc.enable if running else gc.disable)()
    try:
        with pytest.raises(QpareError):
            _ir.read("no IR")
        assert gc.isenabled() == running
    finally:
        gc.enable()
