"""Asking claims about runs: random search, replay, shrinking and formulas."""

import json
import os
from pathlib import Path

from timing import PROGRAM, ROOT, beside, dispersal, timed


def check(work: Path) -> None:
    beside(work, "check --seed 1", 3)
    fast, plain = (dispersal(work, "check --seed 1 --cases 3000" + way) for way in ("", " --plain"))
    print(f"--plain takes {plain.seconds / fast.seconds:.0f} times as long for 3,000 cases")
    for seed in range(1, 6):
        run = dispersal(work, f"check --seed {seed}")
        rarest = min(json.loads(run.output)["claims"], key=lambda claim: int(claim["checks"]))
        print(f"seed {seed}: {run}, {run.number('events'):,} events; "
              f"rarest: {rarest['id']}, {rarest['checks']:,}")


def replay(work: Path) -> None:
    for n in (100, 300, 1000):
        dispersal(work, f"record path:{n} --seed 1 -o t.jsonl")
        run = beside(work, "replay t.jsonl", 3)
        events = run.number("events")
        print(f"path:{n}: {events:,} events, {run}, {run.seconds / events * 1e9:.0f} ns an event")
        if n == 300:
            ratios = [timed(work, ["jq", "empty", "t.jsonl"]).seconds
                      / dispersal(work, "replay t.jsonl").seconds for _ in range(5)]
            print(f"  jq empty takes {min(ratios):.1f} to {max(ratios):.1f} times as long")


def write_rooms(path: Path, across: int) -> None:
    """Rooms of 20 by 20 cells with a door of three in each wall, as a MovingAI or ROS map."""
    def free(x: int, y: int) -> bool:
        return 20 not in (x, y) or min(x, y) in (9, 10, 11)

    side = 21 * across - 1
    rows = "".join("".join("." if free(x % 21, y % 21) else "@" for x in range(side)) + "\n"
                   for y in range(side))
    if path.suffix == ".map":
        path.write_text(f"type octile\nheight {side}\nwidth {side}\nmap\n{rows}")
        return
    pixels = rows.replace(".", "254 ").replace("@", "0 ")
    path.with_suffix(".pgm").write_text(f"P2\n{side} {side}\n255\n{pixels}")
    path.write_text(f"image: {path.stem}.pgm\nresolution: 0.05\norigin: [0, 0, 0]\nnegate: 0\n"
                    "occupied_thresh: 0.65\nfree_thresh: 0.196\n")


def maps(work: Path) -> None:
    """One case of a claim about G. MAPS may name a folder that holds the two MovingAI maps."""
    write_rooms(work / "small.map", 2)
    write_rooms(work / "large.yaml", 10)
    small, large = ["small.map"], ["large.yaml", "grid:200x200"]
    if "MAPS" in os.environ:
        for name in ("den312d.map", "Berlin_1_256.map"):
            (work / name).write_bytes(Path(os.environ["MAPS"], name).read_bytes())
        small.append("den312d.map")
        large.append("Berlin_1_256.map --component")
    for graph in small + large:
        for seed in (1, 2, 3):
            job = f"check {graph} --claim tree --cases 1 --seed {seed}"
            if graph in small:
                beside(work, job)
            else:
                run = dispersal(work, job)
                print(f"{job}: {run}, {run.number('events'):,} events")


def per_event(work: Path) -> None:
    """The time for each event, on a job and on one with about ten times the events."""
    beside(work, "record star:5000 --events changes --seed 1 -o t.jsonl")
    for options, graphs in (
            ("", ("path:100", "path:316", "star:100", "star:316", "grid:10x10", "grid:18x18")),
            (" --events changes", ("path:500", "path:1580", "star:20000", "star:200000",
                                   "grid:50x50", "grid:110x110")),
            (" --events changes -c 0.25 --variant idle-crash", ("star:20000", "star:200000"))):
        for graph in graphs:
            recorded = dispersal(work, f"record {graph}{options} --seed 1 -o t.jsonl")
            events = recorded.number("events")
            checked = dispersal(work, f"check {graph} --cases 1 --seed 1"
                                + (" --claim tree" if options else ""))
            shrunk = timed(work, [PROGRAM, "minimize", "t.jsonl", "-o", "small.jsonl",
                                  "--conjecture", "covered(G) -> n < 6"])
            each = {"record": recorded.seconds / events,
                    "replay": dispersal(work, "replay t.jsonl").seconds / events,
                    "minimize": shrunk.seconds / events,
                    "check": checked.seconds / checked.number("events")}
            print(f"{graph}{options}: {events:,} events; ns for each: "
                  + ", ".join(f"{name} {seconds * 1e9:.0f}" for name, seconds in each.items()))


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

    for formula in (
            "forall vertex v: forall vertex u: child(u, v) and slow(G, v) -> slow(G, u)",
            "forall robot j: mobile(P, i) and mobile(P, j) and i < j -> depth(P, i) > depth(P, j)"):
        (work / "one").write_text(f"one: {formula}\n")
        print(formula)
        beside(work, "check --seed 1 --claims one", 2)

    (work / "one").write_text("one: settled(P, i) -> depth(G, i) <= depth(P, i)\n")
    run = dispersal(work, "explore --up-to 6 --claims one")
    print(f"the README's formula up to 6 vertices: {run.number('states'):,} states, {run}")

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
