"""The command line, from the package's own jars."""
import os
import signal
import subprocess
import sys
from pathlib import Path

from . import _java


def main() -> None:
    home = os.environ.get("JAVA_HOME")
    java = str(Path(home, "bin", "java")) if home else "java"
    command = [java, *_java.options(), "-jar", str(_java.JAR), *sys.argv[1:]]
    try:
        if os.name == "posix":
            os.execvp(java, command)
        # Java answers Ctrl-C itself.
        signal.signal(signal.SIGINT, lambda number, frame: None)
        sys.exit(subprocess.call(command))
    except FileNotFoundError:
        sys.exit(_java.INSTALL)


if __name__ == "__main__":
    main()
