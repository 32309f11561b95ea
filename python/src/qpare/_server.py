"""Keeps one JVM that serves all calls, side by side, and ends with this process."""

import atexit
import errno
import itertools
import os
import signal
import struct
import subprocess
import sys
import threading
import warnings
from collections.abc import Sequence
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import IO, NamedTuple

from qpare import _archive, _java
from qpare._errors import QpareError

# How Java ends on Ctrl-C: before it handles signals, on Windows too, and after.
INTERRUPTED = (-signal.SIGINT, 0xC000013A, 128 + signal.SIGINT)
MARK = b"\0\xffqpare\0"


class Reply(NamedTuple):
    code: int
    output: str
    messages: str


class Server:
    """One JVM. The class `dev.qpare.cli.Server` describes what the pipes carry."""

    def __init__(self) -> None:
        pipe, line = subprocess.PIPE, _java.command(["serve"], _archive.options())
        # Unbuffered, since a forked child would inherit the buffers' locks as they were held.
        self.process = subprocess.Popen(line, 0, stdin=pipe, stdout=pipe, env=_java.environment())
        self.numbers = itertools.count()
        self.waiting: dict[int, SimpleQueue[Reply | None]] = {}
        self.writing = threading.Lock()
        self.ended = False
        self.stopped_by: BaseException | None = None
        threading.Thread(target=self.deliver, name="qpare", daemon=True).start()

    def exchange(self, arguments: Sequence[str], text: str) -> Reply | None:
        """Returns None if the JVM ends first."""
        number, mailbox = next(self.numbers), SimpleQueue[Reply | None]()
        request = [struct.pack(">i", number)]
        for field in ("\0".join(arguments).encode(errors="surrogateescape"), text.encode()):
            request += [struct.pack(">i", len(field)), field]
        self.waiting[number] = mailbox
        try:
            if self.ended:
                return None
            self.send(b"".join(request))
            while True:
                # A wait without end cannot be interrupted on Windows.
                with suppress(Empty):
                    return mailbox.get(timeout=0.2)
        except BaseException as reason:
            # Nobody wants the result, and only ending the JVM stops every pass at once.
            self.stop(reason)
            raise
        finally:
            del self.waiting[number]

    def send(self, request: bytes) -> None:
        assert self.process.stdin is not None
        rest = memoryview(request)
        try:
            with self.writing:
                while rest:
                    rest = rest[self.process.stdin.write(rest) :]
        except OSError as error:
            # The JVM has ended, and `deliver` says so. On Windows a closed pipe is EINVAL.
            if error.errno not in (errno.EPIPE, errno.EINVAL):
                raise

    def deliver(self) -> None:
        assert self.process.stdout is not None
        replies = Packets(self.process.stdout)
        try:
            with self.process.stdout, suppress(EOFError):
                while True:
                    number, code = struct.unpack(">ii", replies.read(8))
                    reply = Reply(code, replies.read_text(), replies.read_text())
                    if mailbox := self.waiting.get(number):
                        mailbox.put(reply)
        finally:
            self.stop(None)
            self.process.wait()
            for mailbox in list(self.waiting.values()):
                mailbox.put(None)

    def stop(self, reason: BaseException | None) -> None:
        self.stopped_by = self.stopped_by or reason
        self.ended = True
        self.process.kill()


class Packets:
    """Takes the replies out of the JVM's output, and passes what else it prints to stderr."""

    def __init__(self, pipe: IO[bytes]) -> None:
        self.pipe, self.unsorted, self.content = pipe, bytearray(), bytearray()

    def read(self, size: int) -> bytearray:
        while len(self.content) < size:
            if not self.take_packet():
                more = self.pipe.read(1 << 16)
                if not more:
                    self.pass_on(len(self.unsorted))
                    raise EOFError
                self.unsorted += more
        data = self.content[:size]
        del self.content[:size]
        return data

    def read_text(self) -> str:
        return self.read(int.from_bytes(self.read(4), "big")).decode()

    def take_packet(self) -> bool:
        start = self.unsorted.find(MARK)
        self.pass_on(self.unsorted.rfind(b"\n") + 1 if start < 0 else start)
        head = len(MARK) + 2
        end = head + int.from_bytes(self.unsorted[len(MARK) : head], "big")
        if start < 0 or len(self.unsorted) < end:
            return False
        self.content += self.unsorted[head:end]
        del self.unsorted[:end]
        return True

    def pass_on(self, size: int) -> None:
        if size and sys.stderr is not None:
            with suppress(OSError, ValueError):
                sys.stderr.write(self.unsorted[:size].decode(errors="replace"))
        del self.unsorted[:size]


class Keeper:
    """Starts a server when there is none."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.server: Server | None = None

    def running(self) -> Server:
        with self.lock:
            if self.server is None or self.server.ended:
                self.server = Server()
            return self.server

    def forget(self) -> None:
        """Lets go of the parent's JVM in a forked child, which must not keep it alive."""
        if self.server is not None and self.server.process.stdin is not None:
            self.server.process.stdin.close()
        self.lock, self.server = threading.Lock(), None

    def stop(self, reason: BaseException | None = None) -> None:
        if self.server is not None:
            self.server.stop(reason)


def at_exit() -> None:
    KEEPER.stop()
    if KEEPER.server is not None:
        with suppress(QpareError, RuntimeError), warnings.catch_warnings():
            # Nobody is left to wait for that process.
            warnings.simplefilter("ignore", ResourceWarning)
            _archive.order()


KEEPER = Keeper()
atexit.register(at_exit)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=KEEPER.forget)


def call(arguments: Sequence[str], text: str) -> Reply:
    """Runs a command line, with this standard input."""
    while True:
        server = KEEPER.running()
        reply = server.exchange(arguments, text)
        if reply is not None:
            return reply
        code = server.process.wait()
        if code in INTERRUPTED or isinstance(server.stopped_by, KeyboardInterrupt):
            # Python tells only the main thread of Ctrl-C; had it been meant for this call, it
            # would have been raised there already.
            if threading.current_thread() is not threading.main_thread():
                raise KeyboardInterrupt
        elif server.stopped_by is None:
            raise QpareError(f"Java ended unexpectedly, with code {code}; {_java.ADVICE}")
