"""Holds the program hrnet. It is a package of its own, so that the command starts without importing NumPy."""

import os
import signal
import subprocess
import sys
from pathlib import Path

#: It is there only in a wheel.
PROGRAM = Path(__file__).parent / "files" / ("hrnet.exe" if sys.platform == "win32" else "hrnet")


def main() -> None:
    """The command hrnet."""
    if not PROGRAM.exists():
        raise SystemExit("error: this installation of hrnetwork lacks the program. Install it without --editable.")

    command = [str(PROGRAM), *sys.argv[1:]]
    if sys.platform == "win32":
        # Windows has no exec. Ctrl-C reaches the program by itself, which is waited for.
        signal.signal(signal.SIGINT, lambda number, frame: None)
        raise SystemExit(subprocess.call(command))
    os.execv(PROGRAM, command)
