"""Exhaustive search, and SPIN beside it."""

from pathlib import Path

import compare
from timing import beside, dispersal, timed


def explore_all(work: Path, n: int, options: str = "") -> None:
    run = dispersal(work, f"explore --vertices {n} {options}")
    print(f"explore --vertices {n} {options}: {run.number('states'):,} states, {run}")


def spin(work: Path) -> None:
    compare.build_verifier(work, [(u, v) for v in range(5) for u in range(v)], level="-O2")
    run = timed(work, ["./pan", "-n", "-m100000", "-w25"])
    holds, states = compare.read_verdict(run.output)
    print(f"SPIN on complete:5: holds {holds}, {states:,} states, {run}")
    ours = beside(work, "explore complete:5 --no-reductions --claim statement-a --jobs 1")
    print(f"{ours.number('states'):,} states, {run.seconds / ours.seconds:.1f} times SPIN's speed")
    for n, options in ((4, ""), (5, ""), (5, "--no-reductions")):
        explore_all(work, n, options)
    for options in ("", "--jobs 1"):
        print(f"{beside(work, f'explore --vertices 6 {options}', 3).number('states'):,} states")


def seven(work: Path) -> None:
    explore_all(work, 7)
