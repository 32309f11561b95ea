# A non-ASCII temporary folder that Python can use must work under LC_ALL=C, or a locale that is not
# installed.
import os
import subprocess
import sys
import tempfile

CODE = """import qpare
qpare.run('OPENQASM 2.0; include "qelib1.inc"; qreg q[1]; h q[0];', level=1)"""
with tempfile.TemporaryDirectory(prefix="caf\u00e9") as folder:
    sys.exit(
        subprocess.call(
            [sys.executable, "-c", CODE], env=os.environ | {"LC_ALL": "C", "TMPDIR": folder}
        )
    )
