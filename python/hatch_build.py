"""Puts the Java sources in the source distribution, and the jar built from them in the wheel."""

import shutil
import subprocess
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# Where a source distribution has what a checkout has above this folder.
JAVA = "java"


class JarHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        here = Path(self.root)
        root = here / JAVA if (here / JAVA).is_dir() else here.parent
        if self.target_name == "sdist":
            for path in java_sources(root):
                build_data["force_include"][str(root / path)] = f"{JAVA}/{path}"
        else:
            build_data["force_include"][str(built_jar(root))] = "qpare/qpare.jar"


def java_sources(root: Path) -> list[str]:
    modules = ElementTree.parse(root / "pom.xml").findall("{*}modules/{*}module")
    parts = [f"{module.text}/{part}" for module in modules for part in ("pom.xml", "src/main")]
    return [path for path in ("LICENSE", "pom.xml", ".mvn", *parts) if (root / path).exists()]


def built_jar(root: Path) -> Path:
    maven = shutil.which("mvn")
    if maven is None:
        raise RuntimeError("building qpare needs Maven and a JDK, 17 or later")
    command = [maven, "-q", "-B", "-Dquick", "-Dmaven.test.skip", "package"]
    subprocess.run(command, cwd=root, check=True)
    return root / "cli/target/qpare.jar"
