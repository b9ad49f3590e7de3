"""Times a command, alone or beside an earlier commit's build of it."""

import functools
import json
import os
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = str(ROOT / "build/dispersal")


@dataclass
class Run:
    seconds: float
    megabytes: float
    output: str

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"

    def number(self, key: str) -> int:
        return int(json.loads(self.output)[key])


def timed(work: Path, command: list[str], repeats: int = 1, code: int = 0) -> Run:
    """The fastest of the repeats."""
    runs = []
    for _ in range(repeats):
        start = time.perf_counter()
        done = subprocess.run(["/usr/bin/time", "-f", "%M", *command], cwd=work,
                              capture_output=True, text=True)
        seconds = time.perf_counter() - start
        if done.returncode != code:
            raise RuntimeError(f"{command} exited with {done.returncode}:\n{done.stderr}")
        runs.append(Run(seconds, int(done.stderr.split()[-1]) * 1024 / 1e6, done.stdout))
    return min(runs, key=lambda run: run.seconds)


def dispersal(work: Path, arguments: str, repeats: int = 1, code: int = 0) -> Run:
    return timed(work, [PROGRAM, *arguments.split(), "--json"], repeats, code)


@functools.cache
def earlier() -> str:
    """The program as of the commit BESIDE, by default the latest release."""
    commit = os.environ.get("BESIDE", "b849515")
    folder = ROOT / "build/beside" / commit
    if not (folder / "build/dispersal").exists():
        for command in (["rm", "-rf", str(folder)], ["git", "clone", "-q", str(ROOT), str(folder)],
                        ["git", "-C", str(folder), "checkout", "-q", commit],
                        [str(folder / "run"), "--version"]):
            subprocess.run(command, check=True, capture_output=True)
    return str(folder / "build/dispersal")


def beside(work: Path, arguments: str, repeats: int = 1) -> Run:
    """Runs both builds in turn, prints the range of the ratios, and returns our fastest run."""
    pairs = [(timed(work, [earlier(), *arguments.split(), "--json"]), dispersal(work, arguments))
             for _ in range(repeats)]
    old = min((before for before, _ in pairs), key=lambda run: run.seconds)
    new = min((now for _, now in pairs), key=lambda run: run.seconds)
    ratios = [before.seconds / now.seconds for before, now in pairs]
    print(f"{arguments}: {new}; earlier {old}; {min(ratios):.1f} to {max(ratios):.1f} times as "
          f"fast, in {new.megabytes / old.megabytes:.0%} of the memory", flush=True)
    return new
