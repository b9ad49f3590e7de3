#!/usr/bin/env python3
"""Builds a copy of the proofs and audits it. tests/prove runs this.

Usage: gate.py SOURCE BUILD CLAIMS, where CLAIMS holds the output of `dispersal claims --json`.
"""
import hashlib
import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

JOBS = int(os.environ.get("JOBS", len(os.sched_getaffinity(0))))
CLOSED = "Closed under the global context"
WITHOUT_THEOREM = {"sync-no-conflict", "sync-bound"}
# The files whose theorems and examples are results. The rest only serves them.
RESULTS = ["Theorems.v", "Meaning.v", "Refutations.v", "examples/Premises.v",
           "examples/CoverExamples.v"]
# coqchk does not look into the standard library, so it takes this sealed module for axioms.
SEALED = "Coq.ssr.ssrunder.Under_rel."


class Refused(Exception):
    pass


def run(folder: Path, *command: str) -> str:
    done = subprocess.run(command, cwd=folder, text=True, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, stdin=subprocess.DEVNULL)
    if done.returncode != 0:
        raise Refused(f"{command[0]} failed in {folder}:\n{done.stdout}")
    return done.stdout


def listed_files(source: Path) -> list[str]:
    listed = [word for word in (source / "_CoqProject").read_text().split() if word.endswith(".v")]
    found = {str(path.relative_to(source)) for path in source.rglob("*.v")}
    if unbuilt := sorted(found - set(listed)):
        raise Refused(f"not built, since _CoqProject does not list it: {', '.join(unbuilt)}")
    if missing := sorted(set(listed) - found):
        raise Refused(f"_CoqProject lists what does not exist: {', '.join(missing)}")
    return listed


def mirror(source: Path, build: Path, files: list[str]) -> None:
    """Touches only what has changed, and leaves no compiled file of a source that is gone."""
    for old in build.rglob("*.v"):
        if str(old.relative_to(build)) not in files:
            for product in old.parent.glob(old.stem + ".v*"):
                product.unlink()
    for name in ["_CoqProject", *files]:
        copy, text = build / name, (source / name).read_bytes()
        if not copy.exists() or copy.read_bytes() != text:
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(text)


def make(build: Path, *targets: str) -> None:
    if not (build / "Makefile").exists():
        run(build, "coq_makefile", "-f", "_CoqProject", "-o", "Makefile")
    run(build, "make", "--silent", f"--jobs={JOBS}", *targets)


def module(file: str) -> str:
    return "Dispersal." + file.removesuffix(".v").replace("/", ".")


def statements(name: str) -> list[str]:
    """All that the theorem of a claim may say: it can assume no more than this."""
    if name == "sources_certificate":
        return ["forall s events, valid s -> legal s events -> Sources.sources_certificate "
                "(run s events) (run_sources s events) <> Violated"]
    return [f"forall s, valid s -> {one}{busy}{how} Dispersal.Claims.{name} s"
            for one in ("", "one_source s -> ") for busy in ("", "no_idle_crashes s -> ")
            for how in ("always", "until_drop_out")]


def duties(claims: Path) -> dict[str, list[str]]:
    """The theorems that must exist, each with the statements that would do."""
    wanted = {}
    for claim in json.loads(claims.read_text())["claims"]:
        name = claim["id"].replace("-", "_")
        if claim["kind"] == "conjecture":
            wanted[f"Dispersal.Refutations.{name}"] = [
                f"Dispersal.Refutations.fails Dispersal.Claims.{name} Standard"]
        elif claim["theorem"] == name:
            wanted[f"Dispersal.Theorems.{name}"] = statements(name)
            if name == "sources_certificate":
                wanted["Dispersal.examples.CoverExamples.sources_certificate_reached"] = []
            else:
                wanted[f"Dispersal.examples.Premises.{name}"] = [
                    f"Dispersal.examples.Witness.occurs Holds Dispersal.Claims.{name} Standard"]
        elif claim["theorem"] is not None or claim["id"] not in WITHOUT_THEOREM:
            raise Refused(f"the claim {claim['id']} does not name the theorem {name}")
    if not wanted:
        raise Refused(f"{claims} names no theorem")
    return wanted


def audit(build: Path, files: list[str], wanted: dict[str, list[str]]) -> str:
    names = [f"{module(file)}.{name}" for file in RESULTS if file in files
             for name in re.findall(r"^\s*(?:Theorem|Corollary|Example)\s+([\w']+)",
                                    (build / file).read_text(), re.MULTILINE)]
    if missing := [name for name in wanted if name not in names]:
        raise Refused(f"a claim lacks its theorem: {', '.join(missing)}")
    script = [f"Require {module(file)}." for file in RESULTS if file in files]
    script += [f"Import {module(file)}." for file in ("Model.v", "Claims.v", "Sources.v")
               if file in files]
    for name, forms in wanted.items():
        if forms:
            tries = "".join(f"constr_eq T ({form}) | " for form in forms)
            script.append(f"Goal True. let T := type of {name} in first [{tries}"
                          f'fail 1 "{name} does not state its claim:" T]. Abort.')
    # One term that uses them all is closed only if each is, and shared lemmas are visited once.
    script.append("Definition all := " + "".join(f"let _ := {name} in " for name in names) + "I.")
    script.append("Print Assumptions all.")
    (build / "Audit.v").write_text("\n".join(script) + "\n")
    said = run(build, "coqc", "-R", ".", "Dispersal", "Audit.v").strip()
    if said != CLOSED:
        raise Refused(f"a theorem rests on an axiom or an admitted proof:\n{said}")
    return f"{len(names)} theorems and examples: {CLOSED}"


def recheck(build: Path, files: list[str]) -> str:
    """This also sees axioms and admitted proofs that no theorem uses."""
    said = run(build, "coqchk", "-silent", "-o", "-R", ".", "Dispersal",
               *(word for file in files for word in ("-norec", module(file))))
    summary = " ".join(word for word in said.split() if not word.startswith(SEALED))
    if not re.search(r"Theory: Set is predicative \* Axioms:( <none>)?( \* [^:*]+: <none>){3}$",
                     summary):
        raise Refused(f"coqchk found an axiom, an admitted proof or a disabled check:\n{said}")
    return f"{len(files)} files: coqchk accepts them, without axioms"


def gate(source: Path, build: Path, claims: Path) -> str:
    files = listed_files(source)
    wanted = duties(claims)
    mirror(source, build, files)
    make(build)
    # The audit is repeated only if something that it reads has changed.
    read = [Path(__file__), claims, *(build / (file + "o") for file in files)]
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in read)).hexdigest()
    passed = build / "passed"
    if not passed.exists() or not passed.read_text().startswith(digest):
        with ThreadPoolExecutor(JOBS) as pool:
            checks = [pool.submit(audit, build, files, wanted), pool.submit(recheck, build, files)]
            passed.write_text("\n".join([digest, *(check.result() for check in checks)]))
    return passed.read_text().partition("\n")[2]


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    try:
        print(gate(*(Path(argument).resolve() for argument in sys.argv[1:])))
    except Refused as refusal:
        sys.exit(f"prove: {refusal}")
