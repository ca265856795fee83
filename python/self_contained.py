"""Builds hrnet with its own runtime, for the wheel and for the archives."""

import os
import platform
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

#: By .NET's name of the platform.
WHEEL_TAGS = {
    "linux-x64": "manylinux_2_28_x86_64",
    "linux-arm64": "manylinux_2_28_aarch64",
    "osx-arm64": "macosx_12_0_arm64",
    "win-x64": "win_amd64",
}

_SOURCES = [
    "src",
    "configs",
    "networks",
    ".editorconfig",
    "Directory.Build.props",
    "Directory.Packages.props",
    "LICENSE",
    "README.md",
]
_LEAST_SDK = 10

# A source distribution has no checkout around it, and carries a copy.
_HERE = Path(__file__).resolve().parent
_COPY = _HERE / "program"
ROOT = _COPY if _COPY.is_dir() else _HERE.parent


def wanted_platform() -> str:
    """This machine's, unless HRNET_PLATFORM names another."""
    wanted = os.environ.get("HRNET_PLATFORM", _own_platform())
    if wanted not in WHEEL_TAGS:
        raise SystemExit(f"error: hrnet is built for {', '.join(WHEEL_TAGS)}, but not for {wanted}.")
    return wanted


def version() -> str:
    """1.2.3 at the tag v1.2.3. Otherwise the project's version and the commit, as in 1.2.3+g0a1b2c3."""
    if ROOT == _COPY:
        return (ROOT / "VERSION").read_text()

    stated = re.findall("<Version>(.+)</Version>", (ROOT / "Directory.Build.props").read_text(encoding="utf-8"))[0]
    commit = _git("rev-parse", "--short=7", "HEAD")
    if not commit:
        return str(stated)
    if _git("status", "--porcelain", "--untracked-files=no"):
        return f"{stated}+g{commit}.dirty"
    tags = re.findall(r"^v(\d+\.\d+\.\d+)$", _git("tag", "--points-at=HEAD"), re.MULTILINE)
    return str(tags[0]) if tags else f"{stated}+g{commit}"


def publish(target: str, folder: Path) -> None:
    """Replaces the folder by one that holds the program for the platform `target`."""
    dotnet = _sdk()
    shutil.rmtree(folder, ignore_errors=True)
    command = [dotnet, "publish", str(ROOT / "src/HrNetwork.Cli"), "--configuration=Release", "--verbosity=quiet"]
    options = [
        "--self-contained",
        f"--runtime={target}",
        f"--output={folder.resolve()}",
        f"--artifacts-path={ROOT / 'artifacts' / 'self-contained'}",
        f"-p:InformationalVersion={version()}",
        "-p:RunAnalyzers=false",
        # No compiler is to stay behind after an installation.
        "-nodeReuse:false",
        "-p:UseSharedCompilation=false",
    ]
    if subprocess.run([*command, *options], check=False).returncode != 0:
        raise SystemExit("error: hrnet could not be built. The cause is above.")

    shutil.copy(ROOT / "LICENSE", folder)
    if target == _own_platform():
        _record_profile(folder.resolve())

    # Some of the runtime's files come executable for their owner alone, and others could not run the program.
    for file in folder.iterdir():
        file.chmod(0o755 if file.name == "hrnet" or file.is_dir() else 0o644)


def copy_sources(package: Path) -> None:
    copy = package / _COPY.name
    copy.mkdir()
    for name in _SOURCES:
        if (ROOT / name).is_dir():
            shutil.copytree(ROOT / name, copy / name)
        else:
            shutil.copy(ROOT / name, copy)
    (copy / "VERSION").write_text(version())


def _own_platform() -> str:
    system = {"Linux": "linux", "Darwin": "osx", "Windows": "win"}.get(platform.system(), platform.system())
    machine = platform.machine().lower()
    processor = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64"}.get(machine, machine)
    return f"{system}-{processor}"


def _record_profile(folder: Path) -> None:
    """Notes what a run compiles, for StartupProfile.cs. With one core the runtime notes nothing, which does no harm."""
    brief = ["--set=network.neurons=200", "--set=record=null", "--quiet"]
    with tempfile.TemporaryDirectory() as scratch:
        command = [str(folder / "hrnet"), "run", str(ROOT / "configs" / "small-world.json"), *brief]
        settings = {**os.environ, "DOTNET_MultiCoreJitProfile": str(Path(scratch, "run"))}
        if subprocess.run(command, cwd=scratch, env=settings, stdout=subprocess.DEVNULL, check=False).returncode != 0:
            raise SystemExit("error: hrnet was built, but does not run on this machine. The cause is above.")
        for profile in Path(scratch).glob("*.prof"):
            shutil.copy(profile, folder / "run.profile")


def _sdk() -> str:
    dotnet = shutil.which("dotnet")
    listed = _output(dotnet, "--list-sdks") if dotnet else ""
    majors = [int(major) for major in re.findall(r"^(\d+)\.", listed, re.MULTILINE)]
    if dotnet and max(majors, default=0) >= _LEAST_SDK:
        return dotnet

    found = f"{dotnet} does not have it" if dotnet else "there is no dotnet on the PATH"
    raise SystemExit(
        f"error: building hrnetwork from source needs the .NET {_LEAST_SDK} SDK, but {found}. "
        "Install it from https://dotnet.microsoft.com/download, or install a wheel that was built on another machine. "
        "A wheel needs no .NET."
    )


def _git(*arguments: str) -> str:
    """Empty outside a checkout of this project."""
    git = shutil.which("git")
    return _output(git, "-C", str(ROOT), *arguments) if git and (ROOT / ".git").exists() else ""


def _output(*command: str) -> str:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    return done.stdout.strip() if done.returncode == 0 else ""
