"""Each benchmark measures both sides of its ratio in one run, on an otherwise idle machine."""

import argparse
import json
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import compare
import judged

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


def check(work: Path) -> None:
    run = dispersal(work, "check --seed 1")
    rarest = min(json.loads(run.output)["claims"], key=lambda claim: int(claim["checks"]))
    print(f"{run}, {run.number('events'):,} events; rarest: {rarest['id']}, {rarest['checks']:,}")


def replay(work: Path) -> None:
    for n in (100, 300, 1000):
        dispersal(work, f"record path:{n} --seed 1 -o t.jsonl")
        run = dispersal(work, "replay t.jsonl", 3)
        events = run.number("events")
        print(f"path:{n}: {events:,} events, {run}, {run.seconds / events * 1e9:.0f} ns an event")
        if n == 300:
            jq = timed(work, ["jq", "empty", "t.jsonl"], 3)
            print(f"  jq empty: {jq}; ratio {jq.seconds / run.seconds:.1f}")


def reading(work: Path) -> None:
    forms = {"csv": ("source,target\n", "v{},v{}\n", ""), "gv": ("graph {\n", "v{}--v{}\n", "}"),
             "graphml": ("<graphml><graph><node id='v0'/>",
                         "<node id='v{1}'/><edge source='v{0}' target='v{1}'/>\n",
                         "</graph></graphml>")}
    for extension, (head, line, tail) in forms.items():
        runs = []
        for n in (100_000, 1_000_000):
            edges = "".join(line.format(v // 2, v) for v in range(1, n))
            (work / f"g.{extension}").write_text(head + edges + tail)
            runs.append(dispersal(work, f"graph g.{extension}", 2))
        print(f"{extension}: {runs[0]}, then {runs[1]}; {runs[1].seconds / runs[0].seconds:.1f}x")
    runs = []
    for n in (100, 1000):
        (work / "g.map").write_text(f"height {n}\nwidth 1000\nmap\n" + ("." * 1000 + "\n") * n)
        runs.append(dispersal(work, "graph g.map", 2))
    print(f"map: {runs[0]}, then {runs[1]}; {runs[1].seconds / runs[0].seconds:.1f}x")


def minimize(work: Path) -> None:
    claims = json.loads(dispersal(work, "claims").output)["claims"]
    for name in (claim["id"] for claim in claims if claim["kind"] == "conjecture"):
        runs = [dispersal(work, f"check --claim {name} --seed {k}", code=1) for k in range(100)]
        found = [json.loads(run.output)["claims"][0]["counterexample"] for run in runs]
        sizes = [(each["vertices"], each["events"]) for each in found]
        print(f"{name}: {min(sizes)} on {sizes.count(min(sizes))} of 100 seeds, "
              f"at most {max(run.seconds for run in runs):.2f} s")
    dispersal(work, "record broom:100 -c 0.25 --seed 1 -o t.jsonl")
    run = dispersal(work, "minimize t.jsonl --claim path-maximizes-makespan -o small.jsonl")
    print(f"{dispersal(work, 'replay t.jsonl').number('events'):,} events on broom:100 to "
          f"{run.number('events')} on {run.number('vertices')} vertices: {run}")


def formulas(work: Path) -> None:
    restated = ROOT / "examples/paper.claims"
    listed = json.loads(dispersal(work, f"claims --claims {restated}").output)["claims"]
    named = "".join(f" --claim {claim['id'][3:]}" for claim in listed if "." not in claim["id"])
    job = "check --seed 1 --cases 7000 --max-sources 1"
    plain, written = (dispersal(work, job + which, 2) for which in (named, f" --claims {restated}"))
    print(f"C++: {plain}; formulas: {written}; ratio {written.seconds / plain.seconds:.1f}")

    (work / "three").write_text("\n".join(
        f"{claim['id']}: {claim['statement']}" for claim in listed
        if claim["id"][3:] in ("statement-a", "statement-b", "slow-makespan-order")))
    run = dispersal(work, "explore --up-to 6 --claims three")
    print(f"(a), (b) and III.8 up to 6 vertices: {run.number('states'):,} states, {run}")

    for formula in ("slow(G, i) -> slow(P, i) or settled(P, i)", "depth(G, i) <= 4", "crossed <= 5",
                    "robots(P) <= 9", "all_slow(P) -> n < 5 or crashes < 2", "crashes <= 200",
                    "count(vertex v: count(vertex u: child(u, v)) >= 2) <= 3"):
        runs = [timed(work, [PROGRAM, "check", "--json", "--seed", str(k), "--conjecture", formula],
                      code=1) for k in range(1, 11)]
        found = [json.loads(run.output)["claims"][0]["counterexample"] for run in runs]
        sizes = [(each["vertices"], each["events"]) for each in found]
        seconds = sorted(run.seconds for run in runs)
        print(f"{formula}: {min(sizes)} on {sizes.count(min(sizes))} of 10 seeds, "
              f"median {seconds[5]:.1f} s, at most {seconds[-1]:.1f} s")


def engine(work: Path) -> None:
    for graph, source, plain_runs, runs in (("path:300", "0", 200, 1000),
                                            ("grid:100x100", "50,50", 2, 100)):
        plain = timed(work, [str(ROOT / "build/tests/baseline"), graph, source, str(plain_runs)], 3)
        job = f"simulate {graph} --source {source} --runs {runs} --seed 1"
        one, two = (dispersal(work, f"{job} --jobs {jobs}", 3) for jobs in (1, 2))
        activations, mean = plain.output.split()
        print(f"{graph}: baseline {int(activations) / plain.seconds / 1e6:.0f} M activations/s "
              f"(slow makespan {float(mean):.0f}), engine "
              f"{one.number('moves') / one.seconds / 1e6:.0f} M moves/s; runs a second "
              f"{runs / one.seconds / (plain_runs / plain.seconds):.1f}x; two threads "
              f"{one.seconds / two.seconds:.2f}x, same output: {one.output == two.output}")


def bound(work: Path) -> None:
    for n in (300, 10_000, 1_000_000):
        runs = {c: dispersal(work, f"bound --vertices {n} -c {c}", 2)
                for c in (0, 0.25, 0.5, 0.9, 0.99, 0.995, 0.9994, 0.999999)}
        worst = max(runs, key=lambda c: runs[c].seconds)
        print(f"{n:,} vertices: {runs[0]} without crashes; at most {runs[worst]}, at c = {worst}")


def oracle(work: Path) -> None:
    judged.false_alarms(work)
    judged.every_setting(work)
    judged.smallest_errors(work)
    judged.large_faults(work)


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


def paper(work: Path) -> None:
    print(dispersal(work, "paper --seed 1"))


def main() -> None:
    known: dict[str, Callable[[Path], None]] = {
        each.__name__: each
        for each in (check, replay, reading, minimize, formulas, engine, bound, oracle, spin,
                     paper, seven)}
    parser = argparse.ArgumentParser(prog="tests/benchmarks/run", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME",
                        help=f"of {', '.join(known)}; by default all but seven")
    names = parser.parse_args().names or list(known)[:-1]
    if not set(names) <= set(known):
        parser.error(f"choose from {', '.join(known)}")
    for name in names:
        print("==", name, flush=True)
        with tempfile.TemporaryDirectory() as work:
            known[name](Path(work))


if __name__ == "__main__":
    main()
