"""The oracle's false alarms, and the smallest errors that it finds."""

import itertools
import json
import os
import random
import subprocess
import time
from pathlib import Path

BUILD = Path(os.environ.get("BUILD", Path(__file__).resolve().parents[2] / "build"))
PROGRAM = str(BUILD / "dispersal")
TUNED = str(BUILD / "tests/tuned_client")
SERVE = [PROGRAM, "serve"]
LINEAR = [[TUNED, "none", generator] for generator in ("standard", "drand48", "java")]
LARGE = "--max-vertices 70000"
STORED = "--traces -"


def stored_runs(client: list[str], seed: int, env: dict[str, str]) -> str:
    """1,000 runs on a path of 10."""
    head = {"format": "dispersal-trace", "version": 1, "vertices": 10,
            "edges": [[v, v + 1] for v in range(9)], "sources": [0], "c": 0.5}
    seeds = random.Random(seed).sample(range(2**31), 1000)
    jobs = "".join(json.dumps({**head, "seed": each}) + "\n" for each in seeds)
    return subprocess.run(client, input=jobs, env=env, capture_output=True, text=True,
                          check=True).stdout


def judge(work: Path, options: str, client: list[str], seed: int, size: float = 0) -> str | None:
    """Why the client fails, if it does."""
    env = {**os.environ, "SIZE": str(size)}
    stored = options == STORED
    done = subprocess.run(
        [PROGRAM, "oracle", "--json", "--seed", str(seed), "--time-limit", "0.01", *options.split(),
         *([] if stored else ["--", *client])],
        input=stored_runs(client, seed, env) if stored else "", cwd=work, env=env,
        capture_output=True, text=True)
    if done.returncode not in (0, 1):
        raise RuntimeError(f"{options} {client}: {done.stdout}{done.stderr}")
    return str(json.loads(done.stdout)["reason"]) if done.returncode else None


def passes(work: Path, options: str, client: list[str], seeds: int) -> None:
    start = time.perf_counter()
    alarms = [(seed, why) for seed in range(seeds) if (why := judge(work, options, client, seed))]
    print(f"{options or 'default'}, {Path(client[0]).name} {Path(client[-1]).name}: passes "
          f"{seeds - len(alarms)} of {seeds} seeds, {(time.perf_counter() - start) / seeds:.1f} s "
          "each", *alarms, flush=True)


def false_alarms(work: Path) -> None:
    for client in (*LINEAR, SERVE, [str(BUILD / "tests/faulty_client"), "none"]):
        passes(work, "", client, 100)
    for options in ("--until slow", STORED, "--graph grid:8x8 --source 3,3 -c 0.25 --cases 3000",
                    "--sources 3 --rule any --adversary random --variant idle-crash --cases 3000",
                    "--results-only", "--max-vertices 1100 --cases 0"):
        for client in (*LINEAR, SERVE):
            passes(work, options, client, 20)
    example = Path(__file__).resolve().parents[2] / "examples/client.py"
    passes(work, "", ["python3", str(example)], 1)


def every_setting(work: Path) -> None:
    choices = (
        [f"--adversary {name}" for name in ("eager", "settling", "entrance", "deepest", "hoarding",
                                            "random", "rearguard", "reopening", "none")],
        ["--ties uniform", "--ties first", "--ties last"],
        ["--rule paper", "--rule any", "--rule empty-first"],
        ["--clock async", "--clock sync", "--entry first-come"],
        ["--variant standard", "--variant idle-crash"], ["--sources 1", "--sources 3"])
    settings = [" ".join(words) for words in itertools.product(*choices)]
    alarms = [(options, why) for seed, options in enumerate(settings)
              if (why := judge(work, f"{options} --until slow --cases 300 --max-vertices 30",
                               SERVE, seed))]
    print(f"serve passes in {len(settings) - len(alarms)} of {len(settings)} settings", *alarms)


def smallest_errors(work: Path) -> None:
    ladders: list[tuple[str, str, tuple[float, ...]]] = [
        ("", "fast-clocks", (2, 1.5, 1)), ("--until slow", "fast-clocks", (1.5, 1, 0.7)),
        ("--results-only", "fast-clocks", (3, 2, 1)), (STORED, "fast-clocks", (4, 3, 2)),
        ("", "few-seed-bits", (22, 24, 26)), ("", "table-of-logarithms", (16, 17, 18, 19)),
        ("", "waits-cut-off", (6, 9, 10)), ("--results-only", "few-seed-bits", (4, 6, 8, 10)),
        ("--results-only", "waits-cut-off", (2, 3, 4, 5)), (LARGE, "fast-clocks", (0.3,))]
    for options, fault, sizes in ladders:
        for size in sizes:
            caught = sum(bool(judge(work, options, [TUNED, fault], k, size)) for k in range(5))
            print(f"{options or 'default'}, {fault} {size}: caught {caught} of 5", flush=True)
            if caught < 5:
                break


def wrong_models(work: Path) -> None:
    """Each is the fast engine on jobs with other keys, and states only its makespans."""
    def run(words: list[str], text: str = "") -> list[str]:
        return subprocess.run([PROGRAM, *words], input=text, cwd=work, capture_output=True,
                              text=True).stdout.splitlines()

    models: list[dict[str, object]] = [
        {"ties": "first"}, {"ties": "last"}, {"version": 2, "rule": "any"},
        {"version": 2, "rule": "empty-first"}, {"adversary": "none"}, {"adversary": "settling"},
        {"adversary": "entrance"}, {"entry": "first-come"}, {"clock": "sync"}, {"sources": [0]}]
    for keys in models:
        named = []
        for seed in range(5):
            oracle = ["oracle", "--results-only", "--seed", str(seed)]
            jobs = run([*oracle, "--list-jobs", "--max-vertices", "24"])
            edited = "".join(json.dumps({**json.loads(job), **keys}) + "\n" for job in jobs)
            ends = [{"end": True, "makespan": json.loads(end)["makespan"]}
                    for end in run(["serve"], edited)[1::2]]
            stored = "".join(f"{job}\n{json.dumps(end)}\n" for job, end in zip(jobs, ends))
            report = json.loads("".join(run([*oracle, "--traces", "-", "--json"], stored)))
            named.append(report.get("fits", "missed"))
        print(keys, *named, flush=True)


def large_faults(work: Path) -> None:
    passes(work, LARGE, [TUNED, "none"], 1)
    for fault in ("256-alarms", "16-bit-robots", "16-bit-vertices", "16-bit-crashes", "65536-edges",
                  "float-time"):
        print(f"{fault}: by default {judge(work, '', [TUNED, fault], 1)}; with {LARGE}:",
              judge(work, LARGE, [TUNED, fault], 1), flush=True)
