"""Builds the checkout's jars with Maven, and puts them in the package."""
import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

CHECKOUT = Path(__file__).resolve().parent.parent


class BuildWithJars(build_py):
    def run(self) -> None:
        maven = shutil.which("mvn")
        if maven is None or not (CHECKOUT / "pom.xml").exists():
            raise SystemExit(
                "covlink builds from its whole checkout, with JDK 17 and"
                " Maven 3.8 on PATH. A built wheel needs neither.")
        subprocess.run(
            [maven, "-B", "-q", "-Dquick", "-Dmaven.test.skip=true",
             "-pl", "cli", "-am", "package"], cwd=CHECKOUT, check=True)
        root = Path("src" if self.editable_mode else self.build_lib)
        if not self.editable_mode:
            shutil.rmtree(root / "covlink", ignore_errors=True)
        super().run()
        jars = root / "covlink" / "jars"
        built = CHECKOUT / "cli" / "target"
        shutil.copytree(built / "lib", jars / "lib", dirs_exist_ok=True)
        shutil.copy(built / "covlink.jar", jars)
        shutil.copy(CHECKOUT / "LICENSE", jars)


setup(cmdclass={"build_py": BuildWithJars})
