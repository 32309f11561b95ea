"""Keeps Python's cycle collector out of the way while a circuit is written or read."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def paused() -> Iterator[None]:
    """Steps hold no cycles, yet so many new objects would have it walk the whole heap."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()
