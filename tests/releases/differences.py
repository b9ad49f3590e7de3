"""Runs each line of commands.txt with this build and with a release, and shows where they differ:
in what they print, their exit codes, or the files that they write."""

import argparse
import difflib
import hashlib
import os
import pickle
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from timing import PROGRAM, ROOT, earlier

Outputs = dict[str, bytes]
LINKS = {"traces": "traces", "examples": "examples", "samples": "tests/samples",
         "seeds": "tests/fuzz/seeds"}
TIMING = re.compile(rb"[0-9.]+ s, [0-9.]+ million moves a second\n")


def outputs_of(program: str, line: str) -> Outputs:
    with tempfile.TemporaryDirectory() as folder:
        work, scratch = Path(folder, "work"), Path(folder, "scratch")
        work.mkdir()
        scratch.mkdir()
        for name, target in LINKS.items():
            (work / name).symlink_to(ROOT / target)
        path = f"{Path(program).parent}:{ROOT / 'build/tests'}:{os.environ['PATH']}"
        with_codes = 'dispersal() { command dispersal "$@"; echo "exit $?" >> codes; }; '
        done = subprocess.run(["bash", "-c", with_codes + line], cwd=work, capture_output=True,
                              env={**os.environ, "PATH": path, "TMP": "../scratch"})
        files = {str(Path(parent, name).relative_to(work)): Path(parent, name).read_bytes()
                 for parent, _, names in os.walk(work) for name in names}
    # The commands of a pipeline write to standard error in any order.
    errors = sorted(TIMING.sub(b"", done.stderr).splitlines(keepends=True))
    return {**files, "standard output": done.stdout, "standard error": b"".join(errors)}


def recorded(line: str) -> Outputs:
    """The release's outputs, which are kept beside its build."""
    file = Path(earlier()).parent / "recorded" / hashlib.sha1(line.encode()).hexdigest()
    if not file.exists():
        file.parent.mkdir(exist_ok=True)
        file.write_bytes(pickle.dumps(outputs_of(earlier(), line)))
    outputs: Outputs = pickle.loads(file.read_bytes())
    return outputs


def differences(old: Outputs, new: Outputs) -> list[str]:
    found = []
    for name in sorted(old.keys() | new.keys()):
        if old.get(name) != new.get(name):
            sides = [side.get(name, b"(no such file)").decode(errors="replace").splitlines()
                     for side in (old, new)]
            lines = difflib.unified_diff(sides[0], sides[1], name, name, lineterm="", n=0)
            found += [text[:300] for text in list(lines)[1:14]]
    return found


def main() -> None:
    parser = argparse.ArgumentParser(prog="tests/releases/run", description=__doc__)
    parser.add_argument("word", nargs="?", default="", help="only the lines that match this")
    word = parser.parse_args().word
    lines = [line for line in Path(__file__).with_name("commands.txt").read_text().splitlines()
             if line and not line.startswith("#") and re.search(word, line)]
    failed = 0
    for line in lines:
        if found := differences(recorded(line), outputs_of(PROGRAM, line)):
            failed += 1
            print("==", line, *found[:40], sep="\n", flush=True)
    print(f"releases: {len(lines) - failed} alike, {failed} different")
    sys.exit(1 if failed or not lines else 0)


if __name__ == "__main__":
    main()
