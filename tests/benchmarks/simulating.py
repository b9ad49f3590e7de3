"""The fast engine, beside a plain loop."""

from pathlib import Path

from timing import ROOT, beside, dispersal, timed


def engine(work: Path) -> None:
    for graph, source, plain_runs, runs in (("path:300", "0", 200, 1000),
                                            ("grid:100x100", "50,50", 2, 100)):
        plain = timed(work, [str(ROOT / "build/tests/baseline"), graph, source, str(plain_runs)], 3)
        job = f"simulate {graph} --source {source} --runs {runs} --seed 1"
        one, two = beside(work, f"{job} --jobs 1", 3), dispersal(work, f"{job} --jobs 2", 3)
        activations, mean = plain.output.split()
        print(f"{graph}: baseline {int(activations) / plain.seconds / 1e6:.0f} M activations/s "
              f"(slow makespan {float(mean):.0f}), engine "
              f"{one.number('moves') / one.seconds / 1e6:.0f} M moves/s; runs a second "
              f"{runs / one.seconds / (plain_runs / plain.seconds):.1f}x; two threads "
              f"{one.seconds / two.seconds:.2f}x, same output: {one.output == two.output}")
