"""Exhaustive search, and SPIN beside it."""

from pathlib import Path

import compare
from timing import dispersal, timed


def explore_all(work: Path, n: int, options: str = "") -> None:
    run = dispersal(work, f"explore --vertices {n} {options}")
    print(f"explore --vertices {n} {options}: {run.number('states'):,} states, {run}")


def spin(work: Path) -> None:
    compare.build_verifier(work, [(u, v) for v in range(5) for u in range(v)], level="-O2")
    run = timed(work, ["./pan", "-n", "-m100000", "-w25"])
    holds, states = compare.read_verdict(run.output)
    print(f"SPIN on complete:5: holds {holds}, {states:,} states, {run}")
    ours = dispersal(work, "explore complete:5 --no-reductions --claim statement-a")
    print(f"explore complete:5 --no-reductions: {ours.number('states'):,} states, {ours}")
    for n, options in ((4, ""), (5, ""), (5, "--no-reductions"), (6, ""), (6, "--jobs 1")):
        explore_all(work, n, options)


def seven(work: Path) -> None:
    explore_all(work, 7)
