"""The class-data archive, with which Java starts sooner.

An archive fits one Java and one jar in one place, so no wheel can bring it. The first process to
lack it has this module make it, in the background and after that process has ended.
"""

import hashlib
import os
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from qpare import _ir, _java

# In seconds: how long after one attempt, which may be running or have failed, another may start.
RETRY = 24 * 3600
MOST_KEPT = 4
SAMPLE = (
    'OPENQASM 2.0; include "qelib1.inc"; qreg q[4]; creg c[4]; ccx q[1],q[2],q[3];'
    " ccx q[0],q[1],q[2]; cu1(0.2) q[0],q[3]; h q; rxx(0.1) q[2],q[3]; measure q -> c;"
)


def path() -> Path | None:
    """Returns where the archive belongs, or None if there is to be none."""
    folder = os.environ.get("QPARE_CACHE")
    try:
        if folder is None:
            base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
            folder = str(Path(base or Path.home() / ".cache", "qpare"))
        files = [Path(_java.find_java()).resolve(), _java.JAR]
        stamps = [(str(file), file.stat().st_size, file.stat().st_mtime_ns) for file in files]
    except (OSError, RuntimeError):
        return None
    name = hashlib.sha256(ascii(stamps).encode()).hexdigest()[:16]
    return Path(folder, f"{name}.jsa").absolute() if folder else None


def options() -> list[str]:
    archive = path()
    return [f"-XX:SharedArchiveFile={archive}"] if archive and os.path.isfile(archive) else []


def order() -> subprocess.Popen[bytes] | None:
    """Starts a process that makes the archive, unless it is there or under way."""
    archive = path()
    if archive is None or os.path.exists(archive) or getattr(sys, "frozen", False):
        return None
    attempt = archive.with_suffix(".attempt")
    with suppress(OSError):
        archive.parent.mkdir(0o700, parents=True, exist_ok=True)
        if attempt.exists() and time.time() - attempt.stat().st_mtime > RETRY:
            attempt.unlink()
        attempt.touch(exist_ok=False)
        # The other process must find this package, wherever it came from.
        code = "import sys; sys.path[:] = sys.argv[1:]; import qpare._archive as a; a.make()"
        line = [sys.executable, "-c", code, *sys.path]
        nowhere = subprocess.DEVNULL
        return subprocess.Popen(
            line, stdin=nowhere, stdout=nowhere, stderr=nowhere, start_new_session=True
        )
    return None


def samples() -> dict[str, str]:
    """Returns files of the kinds that the toolkits send: each kind has classes of its own."""
    flip = _ir.alone("x", (), 1)
    branch = [_ir.Step("ccx", (), (0, 1, 2)), _ir.measure(0, 2), _ir.flow("IF", 0, (), [flip], [1])]
    width = 27
    ring = [_ir.Step("ry", [_ir.Linear(0.0, [(wire, 1.0)])], [wire]) for wire in range(width)]
    ring += [_ir.Step("cx", (), (wire, (wire + 1) % width)) for wire in range(width)]
    words = ["XXYY", "ZIZI", "YXXY", "IZZX", "XYIZ", "ZZZZ"] * 2
    terms = [_ir.pauli(word, range(4), 0.1 * (index + 1)) for index, word in enumerate(words)]
    return {
        "branch.ir": _ir.write(_ir.Block(3, 0.0, branch), 1),
        "ring.ir": _ir.write(_ir.Block(width, 0.0, ring), 0),
        "terms.ir": _ir.write(_ir.Block(4, 0.0, terms), 0),
        "text.qasm": SAMPLE,
    }


def make() -> None:
    """Lists the classes that a typical run loads, and archives those."""
    archive = path()
    assert archive is not None
    with TemporaryDirectory(dir=archive.parent) as name:
        folder = Path(name)
        files = samples()
        for file, text in files.items():
            (folder / file).write_text(text)
        (folder / "errors.json").write_text('{"pairs": [{"qubits": [0, 1], "error": 0.1}]}')
        run = f"optimize {' '.join(files)} -o out --coupling grid:5x6 --route --emit ir"
        run += " --basis cz,rz,sx,x --calibration errors.json --verify --report report.json"
        listing = _java.command(run.split(), ["-XX:DumpLoadedClassList=classes"])
        dump = ["-Xshare:dump", "-XX:SharedClassListFile=classes", "-XX:SharedArchiveFile=new"]
        server = _java.command(["serve"])
        for line in listing, [*server[: server.index("-jar")], *dump, "-cp", str(_java.JAR)]:
            subprocess.run(line, cwd=folder, env=_java.environment(), check=True)
        os.replace(folder / "new", archive)
    archive.with_suffix(".attempt").unlink(missing_ok=True)
    for old in sorted(archive.parent.glob("?" * 16 + ".jsa"), key=os.path.getmtime)[:-MOST_KEPT]:
        old.unlink(missing_ok=True)
