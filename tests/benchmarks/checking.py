"""Asking claims about runs: random search, replay, shrinking and formulas."""

import json
from pathlib import Path

from timing import PROGRAM, ROOT, dispersal, timed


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
