"""The tests take the installed package, or with PYTHONPATH=python the sources and the program that HRNET names."""

import json
import subprocess

import pytest

from hrnetwork._program import program


@pytest.fixture(autouse=True)
def _in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def config():
    """A start in the box spares each run the search for its attractor."""
    return {
        "network": {"type": "ring", "neurons": 6, "neighbors": 2},
        "coupling": {"electrical": {"strength": 0.05}},
        "initial": {},
        "time": {"dt": 0.05, "duration": 300},
    }


@pytest.fixture(scope="session")
def hrnet():
    """The command line, which the package is compared with. A dict among its words becomes a config's file."""

    def call(*words):
        for word in words:
            if isinstance(word, dict):
                with open("typed.json", "w") as file:
                    json.dump(word, file)
        typed = ["typed.json" if isinstance(word, dict) else word for word in words]
        return subprocess.run([program(), *typed], capture_output=True, text=True, check=True).stdout

    return call
