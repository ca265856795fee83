"""A client that keeps the service's queue filled while the service is killed, and checks each job that ends."""

import http.client
import json
import os
import random
import subprocess
import tempfile
import threading
import time
import urllib.error
import urllib.request
from contextlib import suppress
from typing import Any

from cases import Case, Cases
from ordeal import Ordeal

MOST_OPEN = 3
LONGEST_DRAIN = 600


class Client:
    def __init__(self, ordeal: Ordeal, cases: Cases, chance: random.Random) -> None:
        self.address = ""
        self.accepted: dict[str, Case] = {}
        self._ordeal = ordeal
        self._cases = cases.runs + cases.sweeps
        self._chance = chance
        self._requests = 0
        self._next = chance.choice(self._cases)
        self._opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def tend(self) -> None:
        """A request that gets no answer is sent again later, with the same key."""
        with suppress(OSError, http.client.HTTPException):
            for job, case in list(self.accepted.items()):
                self._check(job, case)
            while len(self.accepted) < MOST_OPEN and not self._ordeal.over.is_set():
                job = self._send("POST", "", self._next.config.read_bytes())["id"]
                self.accepted[job] = self._next
                self._ordeal.count("jobs accepted by the service")
                self._requests += 1
                self._next = self._chance.choice(self._cases)

    def _check(self, job: str, case: Case) -> None:
        try:
            view = self._send("GET", f"/{job}")
        except urllib.error.HTTPError as refusal:
            view = {"status": "lost" if refusal.code == 404 else "unknown"}
        if view["status"] in ("queued", "running", "unknown"):
            return

        del self.accepted[job]
        if view["status"] != "done":
            self._ordeal.fault(f"job {job} of {case.name} is {view['status']}: {view.get('error')}")
            return
        result = self._ordeal.disk / "data/jobs" / job / ("sweep" if case.is_sweep else "run.msgpack")
        self._ordeal.compare("jobs", case, result)
        self._send("DELETE", f"/{job}")

    def _send(self, method: str, path: str, body: bytes | None = None) -> Any:
        headers = {"Idempotency-Key": f"{self._requests}", "Content-Type": "application/json"}
        request = urllib.request.Request(f"{self.address}/api/jobs{path}", body, headers, method=method)
        with self._opener.open(request, timeout=60) as answer:
            return json.loads(answer.read() or "{}")


def torment_service(ordeal: Ordeal, cases: Cases, chance: random.Random) -> None:
    client = Client(ordeal, cases, chance)
    while not ordeal.over.is_set():
        _serve(ordeal, client, chance, seconds=chance.uniform(0, 7))

    deadline = time.monotonic() + LONGEST_DRAIN
    while client.accepted and time.monotonic() < deadline:
        _serve(ordeal, client, chance, seconds=None)
    for job in client.accepted:
        ordeal.fault(f"job {job} never ended")


def _serve(ordeal: Ordeal, client: Client, chance: random.Random, seconds: float | None) -> None:
    """Until it is killed after these seconds, or without any until the client's jobs have ended."""
    command = [ordeal.hrnet, "serve", "--data", ordeal.disk / "data", "--urls", "http://127.0.0.1:0"]
    settings = {"HrNetwork__CheckpointSeconds": "0.1"}
    with tempfile.TemporaryFile("w+") as log:
        process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=log, text=True, env=os.environ | settings)
        killer = threading.Timer(seconds or LONGEST_DRAIN, ordeal.kill, (process, "the service", chance))
        killer.start()

        assert process.stdout is not None
        client.address = process.stdout.readline().strip().split(" ")[-1]
        while client.address and process.poll() is None and (seconds is not None or client.accepted):
            client.tend()
            time.sleep(0.1)

        killer.cancel()
        if client.address:
            process.terminate()
        process.communicate()
        log.seek(0)
        ordeal.judge_exit(process.returncode, log.read())
