"""Runs and sweeps from the command line, each started again until it has finished."""

import random
import shutil
import subprocess
from contextlib import suppress
from pathlib import Path

from cases import Cases
from ordeal import Ordeal


def torment_runs(ordeal: Ordeal, cases: Cases, chance: random.Random) -> None:
    recording = ordeal.disk / "run.msgpack"
    while not ordeal.over.is_set():
        case = chance.choice(cases.runs)
        while not _attempt(ordeal, "runs", ["run", case.config, "-o", recording, "--resume"], 1, chance):
            pass
        ordeal.compare("runs", case, recording)
        recording.unlink()


def torment_sweeps(ordeal: Ordeal, cases: Cases, chance: random.Random) -> None:
    folder = ordeal.disk / "sweep"
    while not ordeal.over.is_set():
        case = chance.choice(cases.sweeps)
        while not _attempt(ordeal, "sweeps", ["sweep", case.config, "-o", folder], chance.choice([1, 1, 2]), chance):
            pass
        ordeal.compare("sweeps", case, folder)
        shutil.rmtree(folder)


def _attempt(ordeal: Ordeal, kind: str, arguments: list[str | Path], copies: int, chance: random.Random) -> bool:
    """Whether any of the copies, which run at once, has finished. After the last kill they are left in peace."""
    if ordeal.faults and ordeal.over.is_set():
        raise SystemExit("Stopped, since the work may never finish.")

    command = [ordeal.hrnet, *arguments, "--checkpoint-every=0.1", f"--threads={chance.choice([1, 2])}", "--quiet"]
    processes = [
        subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) for _ in range(copies)
    ]
    for process in processes:
        with suppress(subprocess.TimeoutExpired):
            process.wait(None if ordeal.over.is_set() else chance.uniform(0, 3.5 / copies + 1))
        ordeal.kill(process, kind, chance)
        errors = process.communicate()[1]
        ordeal.judge_exit(process.returncode, errors)
    return any(process.returncode == 0 for process in processes)
