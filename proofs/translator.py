"""Test the translator: Coq, CPython and Numba must get the same from each kernel on seeded calls.

Where Coq says `Fault` the others may do anything, so they are not run.
"""

import ast
import random
import re
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from types import FrameType

import numpy as np

from mstref.fast.proved import COMPILED
from proofs import NotConfirmed
from proofs.kernels import samples
from proofs.kernels.build import compile_files, coqc, fill, kernel_sources
from proofs.kernels.calls import Call, Value, calls

# The narrowest type that each kind of array may have, since that is where Numba could differ.
_NARROW = {"Ints": "i", "Scratch8": "b", "Scratch32": "i"}
# An outcome is shown as its result and then its scratch arrays' items, or as [] for a fault.
_PREAMBLE = """
Require Import Arrays.
#[global] Instance integers : Ranked Z := fun w => w.
Definition of_list (l : list Z) := Arr (Z.of_nat (length l)) (fun i => nth (Z.to_nat i) l 0).
Class Show (A : Type) := show : A -> list Z.
#[global] Instance show_Z : Show Z := fun x => [x].
#[global] Instance show_bool : Show bool := fun x => [Z.b2z x].
#[global] Instance show_unit : Show unit := fun _ => [0].
#[global] Instance show_arr : Show (arr Z) := fun a => map (get a) (upto (len a)).
#[global] Instance show_pair A B `(Show A) `(Show B) : Show (A * B) :=
  fun p => show (fst p) ++ show (snd p).
Definition shown {R} `{Show R} (o : outcome Empty_set R) :=
  match o with Return r => show r | _ => [] end.
"""


def run(names: Sequence[str]) -> None:
    if names:
        raise NotConfirmed("this part runs whole, and takes no names")
    sources = kernel_sources() | {"samples": Path(samples.__file__).read_bytes()}
    made, entered, counts = list(calls(random.Random(0))), set[str](), Counter[str]()
    for call, expected in zip(made, _in_coq(sources, made), strict=True):
        counts["agreed" if expected else "faults"] += 1
        for name, outcome in _in_python(call, entered) if expected else ():
            if outcome != expected:
                raise NotConfirmed(f"Coq gets {expected} and {name} gets {outcome} from {call}")
    defined = {
        f"{module}.{node.name}"
        for module, source in sources.items()
        for node in ast.parse(source).body
        if isinstance(node, ast.FunctionDef)
    }
    if missed := sorted(defined - entered):
        raise NotConfirmed(f"no call reached {', '.join(missed)}")
    print(
        f"Coq, CPython and Numba agree on {counts['agreed']:,} calls, which reach all"
        f" {len(defined)} functions. In Coq, {counts['faults']:,} more are faults."
    )


def _in_coq(sources: dict[str, bytes], made: Sequence[Call]) -> list[list[int]]:
    with tempfile.TemporaryDirectory(prefix="mstref-translator-") as temporary:
        folder, modules = Path(temporary), [f"{module}_py" for module in sources]
        fill(folder, sources)
        compile_files(folder, ["Arrays", *modules])
        translated = "".join((folder / f"{module}.v").read_text() for module in modules)
        questions = [f"Eval {_strategy(call)} in {_term(call, translated)}." for call in made]
        text = "\n".join([f"Require {' '.join(modules)}.", _PREAMBLE, *questions])
        (folder / "Evaluate.v").write_text(text)
        answers = re.findall(r"= \[(.*?)\]", coqc(folder, "Evaluate"), re.DOTALL)
    return [list(map(int, re.findall(r"-?\d+", answer))) for answer in answers]


def _strategy(call: Call) -> str:
    """The quicker way would carry out even a shift by 2**62, before it looks at the guard."""
    return "lazy" if call.kernel.__module__ == samples.__name__ else "vm_compute"


def _term(call: Call, translated: str) -> str:
    def literal(value: Value) -> str:
        if isinstance(value, list):
            return f"(of_list [{'; '.join(map(str, value))}])"
        return f"({str(value).lower()})"

    module, name = call.kernel.__module__.rpartition(".")[2], call.kernel.__name__
    function, given = f"{module}_py.{name}_", " ".join(map(literal, call.arguments))
    if f"Definition {name}_safe " in translated:
        return f"shown (guard ({function}safe {given}) (Return ({function} {given})))"
    return f"shown ({function} {given})"


def _in_python(call: Call, entered: set[str]) -> Iterable[tuple[str, list[int]]]:
    def note(frame: FrameType, *_: object) -> None:
        entered.add(f"{Path(frame.f_code.co_filename).stem}.{frame.f_code.co_name}")

    def outcome(
        run: Callable[..., int | None], make: Callable[[str, list[int]], object]
    ) -> list[int]:
        typed = zip(call.kinds, call.arguments, strict=True)
        given = [make(kind, a) if isinstance(a, list) else a for kind, a in typed]
        result = int(run(*given) or 0)
        written = (a for kind, a in zip(call.kinds, given, strict=True) if "Scratch" in kind)
        return [result, *(int(item) for items in written for item in items)]

    sys.setprofile(note)
    try:
        plain = outcome(call.kernel, lambda _, items: list(items))
    finally:
        sys.setprofile(None)
    compiled = outcome(
        lambda *given: COMPILED.run(call.kernel, *given),
        lambda kind, items: np.array(items, _NARROW.get(kind, "q")),
    )
    return ("CPython", plain), ("Numba", compiled)
