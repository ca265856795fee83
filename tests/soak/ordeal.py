"""What the parts of the soak share: the program, the disk and the score."""

import random
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from collections import Counter
from pathlib import Path

from cases import Case, digest

Process = subprocess.Popen[str]


class Ordeal:
    def __init__(self, hrnet: Path, disk: Path, kills: int) -> None:
        self.hrnet = hrnet
        self.disk = disk
        self.over = threading.Event()
        self.counts: Counter[str] = Counter()
        self.faults: list[str] = []
        self._kills_left = kills
        self._turn = threading.Lock()

    def count(self, event: str) -> None:
        with self._turn:
            self.counts[event] += 1

    def fault(self, what: str) -> None:
        self.faults.append(what)
        print(f"FAULT: {what}", file=sys.stderr, flush=True)

    def compare(self, kind: str, case: Case, result: Path) -> None:
        """A result that differs is kept, since it may take hours to get another."""
        if digest(result) == case.expected:
            self.count(f"{kind} finished with the same bits")
            return

        kept = Path(tempfile.mkdtemp(prefix="soak-"), result.name)
        copy = shutil.copytree if result.is_dir() else shutil.copy
        copy(result, kept)
        self.fault(f"{case.name} differs from its calm run, among the {kind}. See {kept}")

    def kill(self, process: Process, kind: str, chance: random.Random) -> None:
        """Mostly with SIGKILL. One that has already ended is not counted."""
        if process.poll() is not None:
            return
        sent = signal.SIGTERM if chance.random() < 0.2 else signal.SIGKILL
        process.send_signal(sent)
        self.count(f"kills of {kind} by {sent.name}")
        with self._turn:
            self._kills_left -= 1
            if self._kills_left <= 0:
                self.over.set()

    def judge_exit(self, code: int, errors: str) -> None:
        """A process may end well, by our signal, or with a message about the disk."""
        lacks_room = code == 1 and any(cause in errors for cause in ["No space left", "disk is full", "disk I/O error"])
        if lacks_room:
            self.count("commands that said that the disk was full")
        elif code not in (0, 128 + signal.SIGTERM, -signal.SIGTERM, -signal.SIGKILL):
            self.fault(f"exit code {code}: {errors[-600:]}")
