"""The cost should follow the job: each command on a graph, and on one ten times as large."""

import json
import math
import subprocess
from collections.abc import Callable
from pathlib import Path

from timing import PROGRAM, Run, dispersal, timed

# Runs a command on a graph, and returns how much it made.
Job = Callable[[Path, str], tuple[Run, int]]


def graph_of(shape: str, n: int) -> str:
    side = round(math.sqrt(n))
    return f"grid:{side}x{side}" if shape == "grid" else f"{shape}:{n}"


def counting(key: str, arguments: str, code: int = 0) -> Job:
    def job(work: Path, graph: str) -> tuple[Run, int]:
        run = dispersal(work, arguments.format(graph), code=code)
        return run, run.number(key)
    return job


def write_job(work: Path, graph: str) -> None:
    described = json.loads(dispersal(work, f"graph {graph} --edges").output)
    number: dict[str, int] = {}
    edges = [[number.setdefault(name, len(number)) for name in edge]
             for edge in described["edge_list"]]
    (work / "job").write_text(json.dumps({
        "format": "dispersal-trace", "version": 1, "vertices": len(number), "edges": edges,
        "sources": [0], "c": 0.25, "seed": 1, "until": "slow"}) + "\n")


def serve(work: Path, graph: str) -> tuple[Run, int]:
    write_job(work, graph)
    run = timed(work, ["sh", "-c", 'exec "$0" serve < job > run.jsonl', PROGRAM])
    with (work / "run.jsonl").open() as lines:
        return run, sum(1 for _ in lines) - 2


def judge(work: Path, graph: str) -> tuple[Run, int]:
    serve(work, graph)
    return counting("events", "oracle --traces run.jsonl")(work, graph)


def render(kind: str) -> Job:
    def job(work: Path, graph: str) -> tuple[Run, int]:
        events = serve(work, graph)[1]
        return dispersal(work, f"render run.jsonl -o run.{kind}"), events
    return job


def merge(work: Path, size: str) -> tuple[Run, int]:
    count = size.removeprefix("runs:")
    with (work / "shards").open("w") as shards:
        for k in range(1, 5):
            subprocess.run([PROGRAM, "simulate", "path:2", "--seed", "1", "--runs", count,
                            "--shard", f"{k}/4"], stdout=shards, stderr=subprocess.DEVNULL,
                           check=True)
    return counting("runs", "merge shards --csv runs.csv --plot runs.svg")(work, size)


def compare_sizes(work: Path, name: str, unit: str, job: Job, **sizes: int) -> None:
    for shape, n in sizes.items():
        graphs = [graph_of(shape, size) for size in (n, 10 * n)]
        (small, few), (large, many) = (job(work, graph) for graph in graphs)
        print(f"{name}: {graphs[0]} {small}; {graphs[1]} {large}; "
              f"{large.seconds / small.seconds:.0f}x the time for {many / few:.0f}x the {unit} "
              f"({many:,})", flush=True)


def growth(work: Path) -> None:
    compare_sizes(work, "graph", "edges", counting("edges", "graph {} --edges"),
                  path=100_000, star=100_000, grid=100_000)
    compare_sizes(work, "bound", "vertices", counting("vertices", "bound {} -c 0.25"),
                  path=100_000, star=100_000, grid=100_000)
    for options in ("", "--clock sync", "--variant idle-crash", "--rule empty-first --ties first"):
        compare_sizes(work, f"simulate {options}", "moves", counting(
            "moves", f"simulate {{}} -c 0.25 {options} --runs 10 --seed 1 --jobs 1"),
            path=300, star=10_000, grid=500)
    compare_sizes(work, "merge", "runs", merge, runs=100_000)
    compare_sizes(work, "serve", "events", serve, path=200, star=100_000, grid=400)
    compare_sizes(work, "oracle", "events", judge, path=100, star=10_000, grid=200)
    for kind in ("dot", "svg", "png", "pdf", "html"):
        compare_sizes(work, f"render {kind}", "events", render(kind), path=100, star=300, grid=200)
    # These never finish, so they go to a number of events.
    compare_sizes(work, "explore", "states", counting(
        "bounded_states", "explore {} --claim star-depth --events 8 --jobs 1", code=3),
        path=10, star=5, grid=10)
