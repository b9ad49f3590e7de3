"""Saves each graph into a folder of its name, by each writer with its default options."""

import json
import os
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

# Numbers with weights, pairs as names, and names with blanks.
GRAPHS = {"karate": nx.karate_club_graph(), "grid": nx.grid_2d_graph(3, 4),
          "women": nx.davis_southern_women_graph()}
Writers = Iterator[tuple[str, Callable[[str], object]]]


def as_json(data: Callable[[], object]) -> Callable[[str], object]:
    return lambda path: Path(path).write_text(json.dumps(data()))


def by_networkx(graph: nx.Graph) -> Writers:
    for name in ("adjlist", "multiline_adjlist", "edgelist", "weighted_edgelist", "gexf", "gml",
                 "graphml", "graph6", "sparse6", "pajek", "gpickle"):
        write = getattr(nx, f"write_{name}")
        for ending in (name, "txt", f"{name}.gz"):
            yield f"nx-{name}.{ending}", lambda path, write=write: write(graph, path)
    yield "nx-pydot.dot", lambda path: nx.nx_pydot.write_dot(graph, path)
    yield "nx-agraph.dot", lambda path: nx.nx_agraph.write_dot(graph, path)
    for data in (nx.node_link_data, nx.adjacency_data, nx.cytoscape_data, nx.to_dict_of_lists):
        yield f"nx-{data.__name__}.json", as_json(lambda data=data: data(graph))


def by_pandas(graph: nx.Graph) -> Writers:
    frames = {"edges": nx.to_pandas_edgelist(graph), "pairs": pd.DataFrame(graph.edges),
              "matrix": nx.to_pandas_adjacency(graph)}
    for kind, frame in frames.items():
        for name, ending in (("csv", "csv"), ("csv", "csv.gz"), ("csv", "csv.zip"),
                             ("csv", "csv.xz"), ("json", "json"), ("html", "html"), ("xml", "xml"),
                             ("latex", "tex"), ("excel", "xlsx"), ("pickle", "pkl"),
                             ("stata", "dta"), ("string", "txt"), ("markdown", "md")):
            yield f"pd-{kind}.{ending}", getattr(frame, f"to_{name}")
        # Not the defaults, but as common.
        yield f"pd-{kind}-no-index.csv", lambda path, frame=frame: frame.to_csv(path, index=False)
        yield f"pd-{kind}-no-header.csv", lambda path, frame=frame: frame.to_csv(path, header=False)


def by_numpy_and_scipy(graph: nx.Graph) -> Writers:
    edges = np.array(nx.convert_node_labels_to_integers(graph).edges)
    matrix = nx.to_numpy_array(graph)
    for kind, array in (("edges", edges), ("index", edges.T), ("matrix", matrix)):
        for write, ending in ((np.savetxt, "txt"), (np.savetxt, "txt.gz"), (np.save, "npy"),
                              (np.savez, "npz")):
            yield f"np-{kind}.{ending}", lambda path, write=write, array=array: write(path, array)
    sparse = scipy.sparse.csc_matrix(matrix)
    yield "sp-sparse.mtx", lambda path: scipy.io.mmwrite(path, sparse)
    yield "sp-dense.mtx", lambda path: scipy.io.mmwrite(path, matrix)
    yield "sp-sparse.npz", lambda path: scipy.sparse.save_npz(path, sparse)
    yield "sp-sparse.hb", lambda path: scipy.io.hb_write(path, sparse)
    yield "sp-sparse.mat", lambda path: scipy.io.savemat(path, {"A": sparse})


def main() -> None:
    warnings.simplefilter("ignore")
    for name, graph in GRAPHS.items():
        os.mkdir(name)
        # For R.
        nx.to_pandas_edgelist(nx.relabel_nodes(graph, str)).to_csv(f"{name}.csv", index=False)
        for writers in (by_networkx, by_pandas, by_numpy_and_scipy):
            for file, write in writers(graph):
                try:
                    write(f"{name}/{file}")
                except Exception as error:
                    print(f"{name}/{file} cannot be written: {str(error).strip()[:60]!r}")
                    Path(name, file).unlink(missing_ok=True)


if __name__ == "__main__":
    main()
