#!/usr/bin/env python3
"""Plants changes in a copy of the model, one at a time. Each must break the proof of its lemma.

It takes about a minute, so tests/run leaves it out.
"""
import re
import sys
import tempfile
from pathlib import Path

from gate import Refused, listed_files, make, mirror

SOURCE = Path(__file__).resolve().parents[2] / "spec/proof"

# What is wrong; the edits, each a file with the text before and after; and the file and lemma that
# must be the first to fail. A second edit adapts the lemma that only restates the definition.
CHANGES = [
    ("a vertex turns slow whatever its children are",
     [("Model.v", "implb (child env v u) (Site.slow (site env u))", "implb (child env v u) true"),
      ("proofs/basics/Targets.v", "->\n            slow_at env u = true.", "-> true = true.")],
     "proofs/basics/Preservation.v", "slowed_stay"),
    ("A_2 may pass A_1 in B",
     [("Model.v", "if (1 <? i) &&", "if (2 <? i) &&"),
      ("proofs/chain/Exclusion.v", "hopped_free : 1 < i", "hopped_free : 2 < i")],
     "proofs/chain/Exclusion.v", "exclusion_activate"),
    ("crashes are not counted",
     [("Model.v", "Nat.b2n (Event.crash e) + crashes state", "crashes state")],
     "proofs/basics/Runs.v", "count_crashes"),
]


def first_broken(build: Path, file: str) -> str:
    try:
        make(build, file + "o")
    except Refused as refusal:
        place = re.search(r'File "\./(\S+)", line (\d+).*\nError', str(refusal))
        if place is None:
            raise
        above = (build / place[1]).read_text().splitlines()[:int(place[2])]
        lemmas = re.findall(r"(?:Lemma|Theorem|Corollary) (\w+)", "\n".join(above))
        return f"{lemmas[-1] if lemmas else 'a definition'} in {place[1]}"
    return "nothing"


def main() -> int:
    wrong = 0
    with tempfile.TemporaryDirectory() as folder:
        build = Path(folder)
        for what, edits, file, lemma in CHANGES:
            mirror(SOURCE, build, listed_files(SOURCE))
            for name, old, new in edits:
                text = (build / name).read_text()
                if text.count(old) != 1:
                    sys.exit(f"{name} must hold this once: {old}")
                (build / name).write_text(text.replace(old, new))
            broken, expected = first_broken(build, file), f"{lemma} in {file}"
            print(f"If {what}, {broken} breaks.", flush=True)
            if broken != expected:
                print(f"  Expected: {expected}")
                wrong += 1
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
