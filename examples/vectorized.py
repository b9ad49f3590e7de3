#!/usr/bin/env python3
"""A simulator in NumPy that advances many runs at once. docs/oracle.md says how to judge it."""

import json
import sys
from collections import defaultdict

import numpy as np
from numpy.typing import NDArray


def makespans(
    adjacent: NDArray[np.bool_], c: NDArray[np.float64], seeds: list[int]
) -> list[float]:
    """One run on each graph. Place n is the outside, and its one neighbour is the source."""
    rng = np.random.default_rng(seeds)
    runs, n = len(c), adjacent.shape[2]
    parent = np.full((runs, n), -1)  # Where a vertex's settled robot came from; -1 if it is empty.
    mobile = np.zeros((runs, n + 1), bool)
    mobile[:, n] = True  # A robot always waits outside.
    time, crashes = np.zeros(runs), np.zeros(runs)

    def pick(allowed: NDArray[np.bool_]) -> NDArray[np.intp]:
        """One allowed column of each row, uniformly."""
        chosen: NDArray[np.intp] = np.where(allowed, rng.random(allowed.shape), -1).argmax(axis=1)
        return chosen

    while len(r := np.flatnonzero((parent < 0).any(axis=1))):  # The runs that go on.
        time[r] += rng.exponential(1 / mobile[r].sum(axis=1))
        at = pick(mobile[r])
        children = (parent[r] == at[:, None]) & ~mobile[r, :n]
        empty = adjacent[r, at] & (parent[r] < 0)
        targets = np.where(children.any(axis=1, keepdims=True), children, empty)
        moves = targets.any(axis=1)
        r, at, to = r[moves], at[moves], pick(targets[moves])
        mobile[r, at] = at == n
        crash = crashes[r] + 1 <= c[r] * time[r] / 4
        crashes[r] += crash
        r, at, to = r[~crash], at[~crash], to[~crash]
        settles = parent[r, to] < 0
        parent[r[settles], to[settles]] = at[settles]
        mobile[r, to] = ~settles
    return list(time.tolist())


def main() -> None:
    batches = defaultdict(list)
    for job in map(json.loads, sys.stdin):
        batches[job["vertices"]].append(job)
    for n, jobs in batches.items():
        adjacent = np.zeros((len(jobs), n + 1, n), bool)
        for k, job in enumerate(jobs):
            for u, v in job["edges"]:
                adjacent[k, u, v] = adjacent[k, v, u] = True
            adjacent[k, n, job["sources"][0]] = True
        c = np.array([job["c"] for job in jobs], float)
        for job, makespan in zip(jobs, makespans(adjacent, c, [job["seed"] for job in jobs])):
            print(json.dumps(job))
            print(json.dumps({"end": True, "makespan": makespan}))


if __name__ == "__main__":
    main()
