"""Runs one job on each circuit of a list, side by side."""

import os
import sys
from collections.abc import Callable, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor, as_completed
from contextlib import ExitStack
from typing import Any

from qpare._errors import GATHERED, QpareError, warn
from qpare._server import KEEPER

BAR_WIDTH = 30


def run(
    job: Callable[[Any], Any],
    circuits: Sequence[Any],
    names: Sequence[str],
    executor: Executor | None,
    workers: int | None,
) -> list[Any]:
    """Returns the results in order. Errors and warnings start with their circuit's name."""
    with ExitStack() as stack:
        if executor is None:
            # Threads are enough: they wait for the one JVM, which uses every core.
            executor = ThreadPoolExecutor(workers or os.cpu_count())
            stack.callback(executor.shutdown, wait=False)
            stack.push(stop_on_interrupt)
        futures = [executor.submit(gathering, job, circuit) for circuit in circuits]
        stack.callback(lambda: [future.cancel() for future in futures])
        stack.callback(show, None, len(futures))
        name_of = dict(zip(futures, names, strict=True))
        show(0, len(futures))
        for done, future in enumerate(as_completed(futures), 1):
            if isinstance(error := future.exception(), Exception):
                raise named(error, name_of[future]) from error
            future.result()
            show(done, len(futures))
    for future, name in name_of.items():
        for message in future.result()[1]:
            warn(f"{name}: {message}", stacklevel=3)
    return [future.result()[0] for future in futures]


def stop_on_interrupt(kind: Any, error: BaseException | None, trace: Any) -> None:
    """Ctrl-C reaches only the main thread, which is in no call."""
    if isinstance(error, KeyboardInterrupt):
        KEEPER.stop(error)


def gathering(job: Callable[[Any], Any], circuit: Any) -> tuple[Any, list[str]]:
    messages: list[str] = []
    token = GATHERED.set(messages)
    try:
        return job(circuit), messages
    finally:
        GATHERED.reset(token)


def named(error: Exception, name: str) -> Exception:
    """Returns an error whose message starts with the name, and of the same type if that can be."""
    message = f"{name}: {error}"
    try:
        renamed = type(error)(message)
    except TypeError:
        return QpareError(message)
    if isinstance(renamed, QpareError) and isinstance(error, QpareError):
        renamed.exit_code = error.exit_code
    return renamed


def show(done: int | None, total: int) -> None:
    """Draws the progress bar on a terminal, or with None takes it away."""
    if total < 2 or sys.stderr is None or not sys.stderr.isatty():
        return
    filled = BAR_WIDTH * (done or 0) // total
    bar = f"qpare [{'#' * filled:.<{BAR_WIDTH}}] {done or 0:>{len(str(total))}}/{total} circuits"
    print("\r" + (" " * len(bar) + "\r" if done is None else bar), end="", file=sys.stderr)
    sys.stderr.flush()
