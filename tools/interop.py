"""Has each toolkit export random circuits, optimises them, and has it load and compare the results.

The circuits are dealt from the toolkit's whole gate set. The first are also only lowered,
which opens every gate. Exits with 1 if a result does not load or means something else.
"""

import argparse
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path

import numpy as np
from command import QPARE
from toolkits import TOOLKITS, Export, Matrix

# So many rounds deal every gate of every toolkit.
WHOLE_DECK = 14


def agree(first: Matrix, second: Matrix) -> bool:
    """Compares up to a global phase, as nearly as the toolkits' printed digits allow."""
    overlap = np.vdot(second, first)
    return bool(
        abs(overlap) > 1e-6 and np.allclose(first, second * overlap / abs(overlap), 0, 1e-6)
    )


def fault(export: Export, result: Path) -> str | None:
    if not result.exists():
        return "qpare refused it"
    try:
        found = export.load(result.read_text(encoding="utf-8"))
    except Exception as error:
        return f"the result does not load: {error!r}"
    return None if all(map(agree, export.meaning, found)) else "the result is different"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=200, help="circuits for each toolkit")
    parser.add_argument("--level", default="2")
    parser.add_argument("--only", nargs="+", choices=TOOLKITS, default=list(TOOLKITS))
    parser.add_argument("--keep", type=Path, help="a new folder in which to leave the files")
    args = parser.parse_args()
    warnings.simplefilter("ignore")
    exports = {
        f"{toolkit}_{seed}{export.suffix}": export
        for toolkit in args.only
        for seed in range(args.rounds)
        for export in [TOOLKITS[toolkit](seed)]
    }
    failed = 0
    with tempfile.TemporaryDirectory() as scratch:
        folder = args.keep or Path(scratch)
        (folder / "in").mkdir(parents=True)
        for name, export in exports.items():
            (folder / "in" / name).write_text(export.text, encoding="utf-8")
        first = [name for name in exports if int(Path(name).stem.split("_")[1]) < WHOLE_DECK]
        for passes, names in {"lower": first, f"O{args.level}": list(exports)}.items():
            files = [str(folder / "in" / name) for name in names]
            flags = ["-o", f"{folder / passes}/", "--quiet", "--passes", passes]
            subprocess.run([QPARE, "optimize", *files, *flags], check=False)
            for name in names:
                if cause := fault(exports[name], folder / passes / name):
                    print(f"{passes}/{name}: {cause}")
                    failed += 1
    print(f"interop: {len(first) + len(exports) - failed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
