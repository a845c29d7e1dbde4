import shutil

import pytest

from proofs import NotConfirmed
from proofs.kernels.build import KERNELS, compile_files
from proofs.kernels.statements import read_statements, require_every_kernel

needs_coq = pytest.mark.skipif(shutil.which("coqc") is None, reason="needs Coq")

THEOREM = "Theorem sound : minimum -> True. Proof. easy. Qed."
INDIRECT = "Definition best := minimum.\nTheorem sound : best -> True. Proof. easy. Qed."
LEMMA = "Lemma plain : True. Proof. easy. Qed."


def stated(folder, proof, theorem):
    (folder / "Words.v").write_text("Definition minimum := False.")
    (folder / "Steps.v").write_text(proof)
    (folder / "Claims.v").write_text(f"Require Import Words Steps.\n{theorem}")
    compile_files(folder, ["Claims"])
    return read_statements(folder, ["Claims"])


@needs_coq
def test_a_statement_is_read_with_the_definitions_that_it_uses(tmp_path):
    assert "Definition minimum := False." in stated(tmp_path, LEMMA, THEOREM)


@needs_coq
@pytest.mark.parametrize("theorem", [THEOREM, INDIRECT])
def test_a_proof_may_not_give_a_word_of_a_statement_another_meaning(tmp_path, theorem):
    with pytest.raises(NotConfirmed, match=r"Steps\.v"):
        stated(tmp_path, f"Definition minimum := True. {LEMMA}", theorem)


@pytest.mark.parametrize("kernel", ["check_forest", "finish", "lighter_edge", "check_ranks"])
def test_a_kernel_that_no_theorem_is_about_is_noticed(kernel):
    every = "".join(path.read_text() for path in KERNELS.glob("*.py")).replace("(", "_ ")
    require_every_kernel(every)
    with pytest.raises(NotConfirmed, match=f"about {kernel}$"):
        require_every_kernel(every.replace(f"{kernel}_ ", ""))
