"""Builds the jar and puts it in the wheel."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root, maven = Path(self.root).parent, shutil.which("mvn")
        if maven is None:
            raise RuntimeError("building qpare needs Maven and a JDK, 17 or later")
        command = [maven, "-q", "-B", "-Dquick", "-Dmaven.test.skip", "package"]
        subprocess.run(command, cwd=root, check=True)
        build_data["force_include"][str(root / "cli/target/qpare.jar")] = "qpare/qpare.jar"
