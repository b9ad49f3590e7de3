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
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from statements import FIXED, Statements

JOBS = int(os.environ.get("JOBS", len(os.sched_getaffinity(0))))
CLOSED = "Closed under the global context"
# The files whose theorems and examples are results. The rest only serves them.
RESULTS = ["Theorems.v", "Meaning.v", "Refutations.v", "Probability.v", "examples/Premises.v",
           "examples/CoverExamples.v", "examples/RoundExamples.v", "examples/Tutorial.v"]
# The files whose definitions the statements use.
DEFINITIONS = ["Model.v", "Claims.v", "Sources.v", "Rounds.v", "Orders.v", "Chance.v"]
# The claims whose premise is met outside Premises.v, in an example named <theorem>_reached.
REACHED_IN = {"sources_certificate": "examples/CoverExamples.v",
              "sync_no_conflict": "examples/RoundExamples.v",
              "sync_bound": "examples/RoundExamples.v"}
# Only these files and folders may load Coq's real numbers, and use their axioms.
WITH_REALS = ("Probability.v", "Chance.v", "proofs/Tails.v", "proofs/chance/")
AXIOMS_OF_REALS = ["Coq.Reals.ClassicalDedekindReals.sig_forall_dec",
                   "Coq.Reals.ClassicalDedekindReals.sig_not_dec",
                   "Coq.Logic.FunctionalExtensionality.functional_extensionality_dep",
                   "Coq.Logic.Classical_Prop.classic"]
# coqchk does not look into the standard library, so it takes these sealed modules for axioms.
SEALED = ("Coq.ssr.ssrunder.Under_rel.", "Coq.Reals.Rdefinitions.RbaseSymbolsImpl.",
          "Coq.Reals.Rdefinitions.RinvImpl.")

# For each file, the theorems that it must hold, each with the statements that would do.
Duties = dict[str, dict[str, list[str]]]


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


def ask_coq(build: Path, name: str, script: list[str]) -> str:
    (build / name).write_text("\n".join(script) + "\n")
    return run(build, "coqc", "-R", ".", "Dispersal", name).strip()


def claim_statements(name: str) -> list[str]:
    """All that the theorem of a claim may say: it can assume no more than this."""
    return [f"forall s, valid s -> {one}{busy}{how} Dispersal.Claims.{name} s"
            for one in ("", "one_source s -> ") for busy in ("", "no_idle_crashes s -> ")
            for how in ("always", "until_drop_out")]


def duties(claims: Path, fixed: Statements) -> Duties:
    wanted: Duties = defaultdict(dict)
    for file, theorems in fixed.items():
        wanted[file] = {name: [statement] for name, statement in theorems.items()}
    listed = json.loads(claims.read_text())["claims"]
    if not listed:
        raise Refused(f"{claims} names no theorem")
    for claim in listed:
        name = claim["id"].replace("-", "_")
        if claim["kind"] == "conjecture":
            wanted["Refutations.v"][name] = [
                f"Dispersal.Refutations.fails Dispersal.Claims.{name} Standard"]
            continue
        if claim["theorem"] != name:
            raise Refused(f"the claim {claim['id']} does not name the theorem {name}")
        wanted["Theorems.v"].setdefault(name, claim_statements(name))
        if name in REACHED_IN:
            wanted[REACHED_IN[name]][name + "_reached"] = []
        else:
            wanted["examples/Premises.v"][name] = [
                f"Dispersal.examples.Witness.occurs Holds Dispersal.Claims.{name} Standard"]
    return wanted


def results(build: Path, files: list[str]) -> list[str]:
    return [f"{module(file)}.{name}" for file in RESULTS if file in files
            for name in re.findall(r"^\s*(?:Theorem|Corollary|Example)\s+([\w']+)",
                                   (build / file).read_text(), re.MULTILINE)]


def require_theorems(names: list[str], wanted: Duties) -> None:
    needed = [f"{module(file)}.{name}" for file in wanted for name in wanted[file]]
    if missing := [name for name in needed if name not in names]:
        raise Refused(f"a claim lacks its theorem: {', '.join(missing)}")


def forbid_reals(build: Path, files: list[str]) -> None:
    said = ask_coq(build, "Loaded.v",
                   [f"Require {module(file)}. Print Libraries." for file in files])
    for file, loaded in zip(files, said.split("Loaded library files")[1:], strict=True):
        if "Coq.Reals." in loaded:
            raise Refused(f"{file} loads the real numbers, perhaps through another file. "
                          f"Only these may: {', '.join(WITH_REALS)}")


def audit(build: Path, files: list[str], wanted: Duties, reals: bool) -> str:
    """Checks the statements and the assumptions of the results in these files."""
    names = results(build, files)
    script = [f"Require {module(file)}." for file in RESULTS if file in files]
    script += [f"Require Import {module(file)}." for file in DEFINITIONS if file in files]
    if reals:
        script.append("Open Scope R_scope.")
    for file in files:
        for theorem, forms in wanted.get(file, {}).items():
            if forms:
                name = f"{module(file)}.{theorem}"
                tries = "".join(f"constr_eq stated ({form}) | " for form in forms)
                script.append(f"Goal True. let stated := type of {name} in first [{tries}"
                              f'fail 1 "{name} does not state its claim:" stated]. Abort.')
    # One term that uses them all is closed only if each is, and shared lemmas are visited once.
    script.append("Definition all := " + "".join(f"let _ := {name} in " for name in names) + "I.")
    script.append("Print Assumptions all.")
    said = ask_coq(build, "AuditReals.v" if reals else "Audit.v", script)
    if said == CLOSED:
        return f"{len(names)} theorems and examples: {CLOSED}"
    # Coq shortens the names, and indents all else. recheck() sees them in full.
    used = re.findall(r"^\S+", said.removeprefix("Axioms:"), re.MULTILINE)
    if not (reals and used and
            all(any(axiom.endswith("." + name) for axiom in AXIOMS_OF_REALS) for name in used)):
        raise Refused(f"a theorem rests on an axiom or an admitted proof:\n{said}")
    short = sorted(name.rpartition(".")[2] for name in used)
    return f"{len(names)} theorems with real numbers: they assume only {', '.join(short)}"


def recheck(build: Path, files: list[str], reals: bool) -> str:
    """This also sees axioms and admitted proofs that no theorem uses."""
    said = run(build, "coqchk", "-silent", "-o", "-R", ".", "Dispersal",
               *(word for file in files for word in ("-norec", module(file))))
    allowed = AXIOMS_OF_REALS if reals else []
    summary = " ".join(word for word in said.split()
                       if not word.startswith(SEALED) and word not in allowed)
    if not re.search(r"Theory: Set is predicative \* Axioms:( <none>)?( \* [^:*]+: <none>){3}$",
                     summary):
        raise Refused(f"coqchk found an axiom, an admitted proof or a disabled check:\n{said}")
    return (f"{len(files)} files: coqchk accepts them, "
            + ("with no axiom but those of the real numbers" if reals else "without axioms"))


def check_all(build: Path, files: list[str], wanted: Duties) -> list[str]:
    require_theorems(results(build, files), wanted)
    with_reals = [file for file in files if file.startswith(WITH_REALS)]
    without = [file for file in files if file not in with_reals]
    forbid_reals(build, without)
    with ThreadPoolExecutor(JOBS) as pool:
        checks = []
        for group, reals in ((without, False), (with_reals, True)):
            checks += [pool.submit(audit, build, group, wanted, reals),
                       pool.submit(recheck, build, group, reals)]
        try:
            return [check.result() for check in checks]
        finally:
            pool.shutdown(cancel_futures=True)


def gate(source: Path, build: Path, claims: Path, fixed: Statements) -> str:
    files = listed_files(source)
    wanted = duties(claims, fixed)
    mirror(source, build, files)
    make(build)
    # The audit is repeated only if something that it reads has changed.
    read = [Path(__file__), *(build / (file + "o") for file in files)]
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in read)
                            + json.dumps(wanted).encode()).hexdigest()
    passed = build / "passed"
    if not passed.exists() or not passed.read_text().startswith(digest):
        passed.write_text("\n".join([digest, *check_all(build, files, wanted)]))
    return passed.read_text().partition("\n")[2]


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    proofs, folder, listing = (Path(argument).resolve() for argument in sys.argv[1:])
    try:
        print(gate(proofs, folder, listing, FIXED))
    except Refused as refusal:
        sys.exit(f"prove: {refusal}")
