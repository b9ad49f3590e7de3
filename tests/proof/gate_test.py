#!/usr/bin/env python3
"""The gate of tests/prove must catch each defect planted in a tiny project of the same shape."""
import json
import shutil
import tempfile
import unittest
from pathlib import Path

from gate import CLOSED, Refused, gate

HEAD = "From Dispersal Require Import Claims.\n"
PROOF = "Proof. reflexivity. Qed.\n"
FILES = {
    "Claims.v": """
        Definition valid (s : nat) := s < 2.
        Definition one_source (s : nat) := s < 3.
        Definition no_idle_crashes (s : nat) := s < 4.
        Definition always (c s : nat) := c = 0.
        Definition until_drop_out (c s : nat) := c < 1.
        Definition tree := 0.
        Definition capacity := 0.
        Definition Holds := 0.
        Definition Standard := 0.
        """,
    "Theorems.v": HEAD + "Theorem tree : forall s, valid s -> always Claims.tree s.\n" + PROOF,
    "examples/Witness.v": "Definition occurs (finding c variant : nat) := c = finding.\n",
    "examples/Premises.v": HEAD + "From Dispersal Require Import Witness.\n"
    "Example tree : occurs Holds Claims.tree Standard.\n" + PROOF,
}


def write_claims(folder: Path, **theorems: str | None) -> None:
    claims = [{"id": key, "kind": "paper", "theorem": name} for key, name in theorems.items()]
    (folder / "claims.json").write_text(json.dumps({"claims": claims}))


def gate_in(folder: Path) -> str:
    return gate(folder / "source", folder / "build", folder / "claims.json")


class Gate(unittest.TestCase):
    sound: Path

    @classmethod
    def setUpClass(cls) -> None:
        cls.sound = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        (cls.sound / "source/examples").mkdir(parents=True)
        for name, text in {**FILES, "_CoqProject": "\n".join(["-R . Dispersal", *FILES])}.items():
            (cls.sound / "source" / name).write_text(text + "\n")
        write_claims(cls.sound, tree="tree")
        gate_in(cls.sound)

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory())) / "copy"
        shutil.copytree(self.sound, self.folder)

    def plant(self, old: str, new: str, name: str = "Theorems.v") -> None:
        file = self.folder / "source" / name
        self.assertIn(old, file.read_text())
        file.write_text(file.read_text().replace(old, new))

    def expect_refusal(self, message: str) -> None:
        with self.assertRaisesRegex(Refused, "(?s)" + message):
            gate_in(self.folder)

    def test_a_sound_project_passes(self) -> None:
        self.assertIn(f"2 theorems and examples: {CLOSED}", gate_in(self.folder))

    def test_an_axiom(self) -> None:
        self.plant(HEAD, HEAD + "Axiom planted : False.\n")
        self.plant("reflexivity", "destruct planted")
        self.expect_refusal("a theorem rests on an axiom.*planted")

    def test_an_admitted_theorem(self) -> None:
        self.plant(PROOF, "Admitted.\n")
        self.expect_refusal("an admitted proof.*tree")

    def test_an_admitted_lemma_that_nothing_uses(self) -> None:
        self.plant(HEAD, HEAD + "Lemma planted : False. Admitted.\n")
        self.expect_refusal("coqchk found.*planted")

    def test_a_disabled_check(self) -> None:
        self.plant(PROOF, PROOF + "Unset Guard Checking.\n"
                   "Fixpoint planted (n : nat) : False := planted n.\n")
        self.expect_refusal("coqchk found.*planted")

    def test_a_file_that_is_not_built(self) -> None:
        (self.folder / "source/examples/Stray.v").write_text("")
        self.expect_refusal("not built.*examples/Stray.v")

    def test_a_missing_theorem(self) -> None:
        write_claims(self.folder, tree="tree", capacity="capacity")
        self.expect_refusal("lacks its theorem: Dispersal.Theorems.capacity")

    def test_a_claim_that_names_no_theorem(self) -> None:
        write_claims(self.folder, tree="tree", capacity=None)
        self.expect_refusal("capacity does not name")

    def test_a_theorem_about_another_claim(self) -> None:
        self.plant("Claims.tree", "Claims.capacity")
        self.expect_refusal("Theorems.tree does not state its claim")

    def test_an_added_hypothesis(self) -> None:
        self.plant("valid s ->", "valid s -> s = 0 ->")
        self.expect_refusal("Theorems.tree does not state its claim")


if __name__ == "__main__":
    unittest.main()
