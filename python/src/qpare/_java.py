"""Finds Java, and keeps one JVM that serves every call and ends with this process."""

import atexit
import os
import shlex
import shutil
import struct
import subprocess
import sys
import threading
from pathlib import Path


class QpareError(Exception):
    """Bad input, a bad flag, or no Java; the message says which."""


def command() -> list[str]:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=str(Path(home, "bin")) if home else None)
    if java is None:
        raise QpareError(
            "qpare needs Java 17 or later: install a JRE, such as openjdk-17-jre-headless,"
            " and put java on PATH or set JAVA_HOME"
        )
    options = shlex.split(os.environ.get("QPARE_JAVA_OPTS", ""))
    # The JVM's own warnings would go to standard output.
    return [java, "-Xlog:disable", *options, "-jar", str(Path(__file__).with_name("qpare.jar"))]


class Server:
    def __init__(self) -> None:
        self.forget()

    def forget(self) -> None:
        """Starts afresh, as a forked child must: the JVM is its parent's."""
        self.lock = threading.Lock()
        self.process: subprocess.Popen[bytes] | None = None

    def stop(self) -> None:
        if self.process is not None:
            self.process.kill()
            self.process.communicate()
            self.process = None

    def exchange(self, arguments: list[str], text: str) -> tuple[int, str, str]:
        if self.process is None or self.process.poll() is not None:
            pipe = subprocess.PIPE
            self.process = subprocess.Popen([*command(), "serve"], stdin=pipe, stdout=pipe)
        assert self.process.stdin is not None
        for field in ("\0".join(arguments).encode(), text.encode()):
            self.process.stdin.write(struct.pack(">i", len(field)) + field)
        self.process.stdin.flush()
        return self.number(), self.read(self.number()).decode(), self.read(self.number()).decode()

    def number(self) -> int:
        return int.from_bytes(self.read(4), "big")

    def read(self, size: int) -> bytes:
        assert self.process is not None and self.process.stdout is not None
        data = self.process.stdout.read(size)
        if len(data) < size:
            raise QpareError("Java ended unexpectedly; qpare needs Java 17 or later")
        return data


SERVER = Server()
atexit.register(SERVER.stop)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=SERVER.forget)


def call(arguments: list[str], text: str) -> tuple[str, str]:
    """Returns the standard output and standard error of a command line."""
    with SERVER.lock:
        try:
            code, output, messages = SERVER.exchange(arguments, text)
        except BaseException:
            # Half a reply would be taken for the next call's.
            SERVER.stop()
            raise
    if code:
        raise QpareError(messages.rstrip())
    return output, messages


def main() -> None:
    try:
        line = [*command(), *sys.argv[1:]]
    except QpareError as error:
        sys.exit(f"qpare: error: {error}")
    if os.name == "posix":
        os.execv(line[0], line)
    sys.exit(subprocess.call(line))
