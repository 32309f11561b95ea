# What the JVM itself prints, as under -verbose:gc, must not end the call.
import os
import subprocess
import sys

CODE = """import qpare
qpare.run('OPENQASM 2.0; include "qelib1.inc"; qreg q[1]; h q[0];', level=1)"""
sys.exit(
    subprocess.call(
        [sys.executable, "-c", CODE], env=os.environ | {"JAVA_TOOL_OPTIONS": "-verbose:gc"}
    )
)
