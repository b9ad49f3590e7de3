#!/usr/bin/env python3
"""An example client for the oracle. docs/oracle.md gives the protocol and the model."""

import json
import random
import sys
from collections.abc import Iterator

OUTSIDE = -1  # The entrant's position, and so the source's parent.


def simulate(
    vertices: int, edges: list[list[int]], source: int, c: float, seed: int
) -> Iterator[dict[str, object]]:
    """Yield the events of one run up to its makespan, without the stays."""
    rng = random.Random(seed)
    neighbours: list[list[int]] = [[] for _ in range(vertices)]
    for u, v in edges:
        neighbours[u].append(v)
        neighbours[v].append(u)
    parent: dict[int, int] = {}  # Settled vertex -> where its robot came from.
    mobile: dict[int, int] = {}  # Vertex -> the mobile robot on it.
    entrant, crashes, t = 1, 0, 0.0

    def targets(at: int) -> list[int]:
        if at == OUTSIDE:
            return [] if source in mobile else [source]
        children = [w for w in neighbours[at] if parent.get(w) == at and w not in mobile]
        # A mobile robot always stands on a settled one, so an unsettled vertex is empty.
        return children or [w for w in neighbours[at] if w not in parent]

    while len(parent) < vertices:
        # Only these k robots can act, and their rate-1 clocks merge into one of rate k.
        positions = [OUTSIDE, *mobile]
        t += rng.expovariate(len(positions))
        at = rng.choice(positions)
        options = targets(at)
        if not options:
            continue
        to = rng.choice(options)
        # The robot leaves its place whether it arrives or crashes.
        if at == OUTSIDE:
            robot, entrant = entrant, entrant + 1
        else:
            robot = mobile.pop(at)
        if crashes + 1 <= c * t / 4:
            act, crashes = "crash", crashes + 1
        elif to in parent:
            act, mobile[to] = "move", robot
        else:
            act, parent[to] = "settle", at
        yield {"t": t, "robot": robot, "act": act, "to": to}


def main() -> None:
    for line in sys.stdin:
        job = json.loads(line)
        events = list(
            simulate(job["vertices"], job["edges"], job["sources"][0], job["c"], job["seed"])
        )
        for record in (job, *events, {"end": True, "events": len(events)}):
            print(json.dumps(record))
        sys.stdout.flush()  # A pipe is buffered, and the oracle waits for the whole trace.


if __name__ == "__main__":
    main()
