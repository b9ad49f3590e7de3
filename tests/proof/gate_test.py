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
CHANCE = "From Dispersal Require Import Chance.\n"
REAL_PROOF = "Proof. apply Rplus_0_l. Qed.\n"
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
    "Theorems.v": HEAD + "Theorem count : forall m : nat, m = m.\nProof. easy. Qed.\n"
    "Theorem tree : forall s, valid s -> always Claims.tree s.\n" + PROOF,
    "examples/Witness.v": "Definition occurs (finding c variant : nat) := c = finding.\n",
    "examples/Premises.v": HEAD + "From Dispersal Require Import Witness.\n"
    "Example tree : occurs Holds Claims.tree Standard.\n" + PROOF,
    "Chance.v": "From Coq Require Export Rdefinitions Raxioms.\n",
    "proofs/chance/Tail.v": CHANCE + "Lemma tail_holds (t : R) : (0 + t = t)%R.\n" + REAL_PROOF,
    "Probability.v": CHANCE + "From Dispersal Require Import Tail.\n"
    "Theorem tail : forall t : R, (0 + t = t)%R.\nProof. intros. apply tail_holds. Qed.\n",
}
FIXED = {"Theorems.v": {"count": "forall m : nat, m = m"},
         "Probability.v": {"tail": "forall t : R, 0 + t = t"}}


def write_claims(folder: Path, **theorems: str | None) -> None:
    claims = [{"id": key, "kind": "paper", "theorem": name} for key, name in theorems.items()]
    (folder / "claims.json").write_text(json.dumps({"claims": claims}))


def gate_in(folder: Path) -> str:
    return gate(folder / "source", folder / "build", folder / "claims.json", FIXED)


class Gate(unittest.TestCase):
    sound: Path

    @classmethod
    def setUpClass(cls) -> None:
        cls.sound = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        for name, text in {**FILES, "_CoqProject": "\n".join(["-R . Dispersal", *FILES])}.items():
            (cls.sound / "source" / name).parent.mkdir(parents=True, exist_ok=True)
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
        self.assertIn(f"3 theorems and examples: {CLOSED}", gate_in(self.folder))
        self.assertRegex(gate_in(self.folder), "1 theorems with real numbers: .*sig_forall_dec")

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

    def test_an_axiom_beside_those_of_the_reals(self) -> None:
        self.plant(CHANCE, CHANCE + "Axiom planted : False.\n", "Probability.v")
        self.plant("apply tail_holds", "destruct planted", "Probability.v")
        self.expect_refusal("a theorem rests on an axiom.*planted")

    def test_an_axiom_with_the_name_of_one_of_theirs(self) -> None:
        self.plant(CHANCE, CHANCE + "Axiom classic : False.\n", "Probability.v")
        self.plant("apply tail_holds", "destruct classic", "Probability.v")
        self.expect_refusal("a theorem rests on an axiom.*Probability.classic")

    def test_an_admitted_lemma_about_reals(self) -> None:
        self.plant(REAL_PROOF, "Admitted.\n", "proofs/chance/Tail.v")
        self.expect_refusal("an admitted proof.*tail_holds")

    def test_an_admitted_lemma_about_reals_that_nothing_uses(self) -> None:
        self.plant(CHANCE, CHANCE + "Lemma planted : False. Admitted.\n", "Probability.v")
        self.expect_refusal("coqchk found.*planted")

    def test_a_real_number_in_another_file(self) -> None:
        self.plant(HEAD, HEAD + "Require Rdefinitions.\nDefinition planted := Rdefinitions.R0.\n")
        self.expect_refusal("Theorems.v loads the real numbers")

    def test_real_numbers_by_way_of_a_file_that_may_have_them(self) -> None:
        self.plant(HEAD, HEAD + "From Dispersal Require Chance.\n", "examples/Premises.v")
        self.expect_refusal("examples/Premises.v loads the real numbers")

    def test_an_axiom_of_the_reals_in_another_file(self) -> None:
        self.plant(HEAD, HEAD + "Require Classical_Prop.\n")
        self.plant("easy", "destruct (Classical_Prop.classic True); easy")
        self.expect_refusal("a theorem rests on an axiom.*classic")

    def test_a_fixed_statement_with_an_added_hypothesis(self) -> None:
        self.plant("nat, m = m", "nat, 1 <= m -> m = m")
        self.expect_refusal("Theorems.count does not state its claim")

    def test_a_statement_about_reals_with_an_added_hypothesis(self) -> None:
        self.plant("R, (", "R, (t < 0)%R -> (", "Probability.v")
        self.expect_refusal("Probability.tail does not state its claim")

    def test_a_missing_theorem_about_reals(self) -> None:
        self.plant("Theorem tail", "Theorem other", "Probability.v")
        self.expect_refusal("lacks its theorem: Dispersal.Probability.tail")


class Tutorial(unittest.TestCase):
    def test_it_shows_the_file_that_is_built(self) -> None:
        root = Path(__file__).resolve().parents[2]
        code = (root / "spec/proof/examples/Tutorial.v").read_text().partition("\n")[2]
        self.assertIn(f"```coq\n{code}```", (root / "docs/tutorial.md").read_text())


if __name__ == "__main__":
    unittest.main()
