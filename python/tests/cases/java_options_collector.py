# A collector chosen in _JAVA_OPTIONS must be respected, as one in JAVA_TOOL_OPTIONS is.
import os
import subprocess
import sys

CODE = """import qpare
qpare.run('OPENQASM 2.0; include "qelib1.inc"; qreg q[1]; h q[0];', level=1)"""
sys.exit(
    subprocess.call(
        [sys.executable, "-c", CODE], env=os.environ | {"_JAVA_OPTIONS": "-XX:+UseG1GC"}
    )
)
