"""Kills hrnet at random moments while its disk fills and empties, and compares all that it finishes with calm runs.

    sudo python3 tests/soak/soak.py HRNET [--kills 1000] [--seed 1]

It mounts a tmpfs, and needs NumPy and msgpack. It exits with 1 if a job is lost, a bit changes or hrnet crashes.
"""

import argparse
import random
import subprocess
import sys
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from cases import Cases
from commands import torment_runs, torment_sweeps
from ordeal import Ordeal
from service import torment_service


def fill_and_empty(ordeal: Ordeal, chance: random.Random) -> None:
    filler = ordeal.disk / "filler"
    while not ordeal.over.wait(chance.uniform(3, 15)):
        # Deleted files make room again, which is taken too.
        end = time.monotonic() + chance.uniform(0.5, 4)
        while time.monotonic() < end:
            with suppress(OSError), open(filler, "ab", buffering=0) as file:
                while True:
                    file.write(bytes(1 << 20))
            time.sleep(0.05)
        filler.unlink()
        ordeal.count("times the disk was full")


def soak(ordeal: Ordeal, cases: Cases, seed: int) -> None:
    disk = threading.Thread(target=fill_and_empty, args=(ordeal, random.Random(seed)))
    disk.start()
    try:
        with ThreadPoolExecutor() as pool:
            parts = [torment_runs, torment_sweeps, torment_service]
            running = [pool.submit(part, ordeal, cases, random.Random(f"{seed} {part.__name__}")) for part in parts]
            for part in running:
                part.add_done_callback(lambda _: ordeal.over.set())
            for part in running:
                part.result()
    finally:
        ordeal.over.set()
        disk.join()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("hrnet", type=Path)
    parser.add_argument("--kills", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()

    start = time.monotonic()
    with tempfile.TemporaryDirectory() as folder:
        disk = Path(folder, "disk")
        disk.mkdir()
        ordeal = Ordeal(options.hrnet.resolve(), disk, options.kills)
        cases = Cases(ordeal.hrnet, Path(folder, "calm"))
        subprocess.run(["mount", "-t", "tmpfs", "-o", "size=200m", "tmpfs", disk], check=True)
        try:
            soak(ordeal, cases, options.seed)
        finally:
            subprocess.run(["umount", "--lazy", disk], check=True)

    for event, count in sorted(ordeal.counts.items()):
        print(f"{count:6} {event}")
    print(f"{len(ordeal.faults):6} faults, in {(time.monotonic() - start) / 60:.0f} minutes")
    return 1 if ordeal.faults else 0


if __name__ == "__main__":
    sys.exit(main())
