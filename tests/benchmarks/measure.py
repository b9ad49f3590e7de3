"""Each benchmark measures both sides of its ratio in one run, on an otherwise idle machine."""

import argparse
import tempfile
from collections.abc import Callable
from pathlib import Path

import judged
from checking import check, formulas, maps, minimize, per_event, replay
from exhaustive import seven, spin
from growth import growth
from simulating import engine
from timing import beside, dispersal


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
            runs.append(beside(work, f"graph g.{extension}", 2))
        print(f"{extension}: {runs[0]}, then {runs[1]}; {runs[1].seconds / runs[0].seconds:.1f}x")
    runs = []
    for n in (100, 1000):
        (work / "g.map").write_text(f"height {n}\nwidth 1000\nmap\n" + ("." * 1000 + "\n") * n)
        runs.append(beside(work, "graph g.map", 2))
    print(f"map: {runs[0]}, then {runs[1]}; {runs[1].seconds / runs[0].seconds:.1f}x")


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
    judged.wrong_models(work)
    judged.large_faults(work)


def paper(work: Path) -> None:
    print(dispersal(work, "paper --seed 1"))


def main() -> None:
    known: dict[str, Callable[[Path], None]] = {
        each.__name__: each
        for each in (check, maps, replay, per_event, growth, reading, minimize, formulas, engine,
                     bound, oracle, spin, paper, seven)}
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
