"""Reads each file, and tries the flags that each refusal offers. Fails if a file is misread."""

import json
import re
import shlex
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

import networkx as nx
from write import GRAPHS

FAULTS = ("MISREAD", "ADVICE FAILS")


def read(file: Path, flags: str = "") -> nx.Graph | str:
    """The graph, or the refusal."""
    done = subprocess.run([sys.argv[1], "graph", file, "--edges", "--json", *shlex.split(flags)],
                          capture_output=True, text=True)
    if done.returncode == 2:
        return done.stderr
    result = json.loads(done.stdout)
    graph = nx.Graph(map(tuple, result["edge_list"]))
    graph.add_nodes_from(range(result["vertices"] - len(graph)))
    return graph


def same(graph: nx.Graph | str, truth: nx.Graph) -> bool:
    return (not isinstance(graph, str) and nx.faster_could_be_isomorphic(graph, truth)
            and nx.is_isomorphic(graph, truth))


def verdict(file: Path, truth: nx.Graph) -> str:
    result = read(file)
    if not isinstance(result, str):
        return "read rightly" if same(result, truth) else "MISREAD"
    offers = re.findall(r"^  (--.*?)  +.*?([\d,]+) vert", result, re.MULTILINE)
    graphs = [read(file, flags) for flags, _ in offers]
    if any(isinstance(graph, str) or f"{len(graph):,}" != size
           for graph, (_, size) in zip(graphs, offers)):
        return "ADVICE FAILS"
    if any(same(graph, truth) for graph in graphs):
        return "refused, and a flag that it offers gives the graph"
    return "refused, with advice in words"


def main() -> None:
    files = defaultdict(list)
    for name, truth in GRAPHS.items():
        for file in sorted(Path(name).iterdir()):
            files[verdict(file.resolve(), truth)].append(file)
    for file in files["refused, with advice in words"]:
        print(read(file), end="")
    for outcome, found in files.items():
        print(f"{len(found)} {outcome}", *(found if outcome in FAULTS else []))
    sys.exit(any(fault in files for fault in FAULTS))


if __name__ == "__main__":
    main()
