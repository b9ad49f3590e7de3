#!/usr/bin/env python3
"""Prints spec/proof/examples/Stored.v: the runs of traces/counterexamples/ as Coq terms."""
import json
import textwrap
from pathlib import Path

FOLDER = Path(__file__).resolve().parents[2] / "traces/counterexamples"


def definition(trace: Path) -> str:
    header, *lines = map(json.loads, trace.read_text().splitlines())
    edges = "; ".join(f"({u}, {v})" for u, v in header["edges"])
    (source,) = header["sources"]
    variant = header.get("variant", "standard").capitalize().replace("-", "_")
    rule = header.get("rule", "paper").capitalize().replace("-", "_")
    # The ~ keeps an event on one line.
    events = "; ".join(
        f"Event.make~{line['robot']}~{line['act'].capitalize()}~"
        + (f"(Some~{line['to']})" if "to" in line else "None")
        for line in lines if "robot" in line)
    body = textwrap.fill(f"[{events}]).", 100, initial_indent="   ", subsequent_indent="    ")
    return (f"\nDefinition {trace.stem.replace('-', '_')} :=\n"
            f"  (Setting.make (Graph.make {header['vertices']} [{edges}]) [{source}] "
            f"{variant} {rule},\n{body.replace('~', ' ')}\n")


def stored() -> str:
    return ("(** The runs of traces/counterexamples/. traces/regenerate writes this file. *)\n"
            "From Dispersal Require Import Model.\n"
            + "".join(map(definition, sorted(FOLDER.glob("*.jsonl")))))


if __name__ == "__main__":
    print(stored(), end="")
