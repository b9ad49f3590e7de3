#!/usr/bin/env python3
"""Checks that SPIN and `explore --no-reductions` agree on the states and verdicts of small graphs.

Usage: compare.py PROGRAM
"""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

Edges = list[tuple[int, int]]

GRAPHS: dict[str, Edges] = {
    "path of 3": [(0, 1), (1, 2)],
    "star of 3": [(0, 1), (0, 2)],
    "triangle": [(0, 1), (0, 2), (1, 2)],
    "cycle of 4": [(0, 1), (1, 2), (2, 3), (0, 3)],
    "triangle with a tail": [(0, 1), (1, 2), (1, 3), (2, 3)],
    "complete graph of 4": [(u, v) for v in range(4) for u in range(v)],
}
PAPER = ["statement-a", "statement-b", "slow-makespan-order", "slow-permanent",
         "path-slow-permanent"]
CONJECTURES = ["path-maximizes-makespan", "a-without-slow", "b-converse", "same-entries"]


def build_verifier(folder: Path, edges: Edges, conjecture: str = "", level: str = "-O0") -> None:
    n = 1 + max(max(edge) for edge in edges)
    bits = sum(1 << (u * n + v) | 1 << (v * n + u) for u, v in edges)
    defines = [f"-DN={n}", f"-DEDGES={bits}"]
    if conjecture:
        defines.append("-D" + conjecture.upper().replace("-", "_"))
    shutil.copy(Path(__file__).with_name("dispersal.pml"), folder)
    subprocess.run(["spin", *defines, "-a", "dispersal.pml"], cwd=folder, check=True)
    subprocess.run(["gcc", level, "-w", "-DSAFETY", "-DNOREDUCE", "-o", "pan", "pan.c"],
                   cwd=folder, check=True)


def read_verdict(output: str) -> tuple[bool, int]:
    """Whether the assertions hold, and the number of states."""
    errors = re.search(r"errors: (\d+)", output)
    states = re.search(r"(\S+) states, stored", output)
    if not errors or not states or "too small" in output or "invalid" in output.split("\n")[0]:
        raise RuntimeError("SPIN did not finish:\n" + output)
    return errors[1] == "0", int(float(states[1]))


def spin(folder: Path, edges: Edges, conjecture: str) -> tuple[bool, int]:
    build_verifier(folder, edges, conjecture)
    done = subprocess.run(["./pan", "-n", "-m100000"], cwd=folder, capture_output=True, text=True)
    return read_verdict(done.stdout)


def explore(program: str, folder: Path, edges: Edges, conjecture: str) -> tuple[bool, int]:
    claims = [f"--claim={claim}" for claim in ([conjecture] if conjecture else PAPER)]
    dot = "graph {" + "".join(f"{u}--{v};" for u, v in edges) + "}"
    done = subprocess.run([program, "explore", "-", "--no-reductions", "--json", *claims],
                          input=dot, cwd=folder, capture_output=True, text=True)
    if done.returncode not in (0, 1):
        raise RuntimeError(done.stdout + done.stderr)
    return done.returncode == 0, json.loads(done.stdout)["states"]


def main() -> int:
    program = str(Path(sys.argv[1]).resolve())
    cases = [(name, "") for name in GRAPHS]
    cases += [(name, claim) for name in ("path of 3", "star of 3") for claim in CONJECTURES]
    agree = True
    with tempfile.TemporaryDirectory() as folder:
        for name, conjecture in cases:
            theirs = spin(Path(folder), GRAPHS[name], conjecture)
            ours = explore(program, Path(folder), GRAPHS[name], conjecture)
            # A search stops at a violation, so then only the verdicts compare.
            same = theirs == ours or not (theirs[0] or ours[0])
            print(f"{name}, {conjecture or 'the paper'}: SPIN {theirs}, explore {ours}",
                  "" if same else "DISAGREE")
            agree = agree and same
    return 0 if agree else 1


if __name__ == "__main__":
    sys.exit(main())
