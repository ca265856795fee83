"""Adds the program hrnet to the wheel, and its sources to the source distribution."""

import shutil
import sys
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

sys.path.insert(0, str(Path(__file__).parent))
import self_contained

PLATFORM = self_contained.wanted_platform()


class BuildWithProgram(build_py):
    def run(self) -> None:
        super().run()
        if not self.editable_mode:
            self_contained.publish(PLATFORM, Path(self.build_lib, "hrnetwork_program", "files"))


class SourcesWithProgram(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        shutil.copy(self_contained.__file__, base_dir)
        self_contained.copy_sources(Path(base_dir))


setup(
    version=self_contained.version(),
    cmdclass={"build_py": BuildWithProgram, "sdist": SourcesWithProgram},
    options={"bdist_wheel": {"plat_name": self_contained.WHEEL_TAGS[PLATFORM]}},
)
