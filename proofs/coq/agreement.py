"""Run the extracted model and the shipped cut check on the same certificates."""

import random
import subprocess
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from decimal import Decimal
from fractions import Fraction
from functools import partial
from pathlib import Path
from unittest import mock

import numpy as np

from mstcheck.check import check
from mstcheck.files import read_graph
from mstcheck.model import CutCertificate, Invalid
from mstcheck.text import read_certificate
from mstcheck.wrappers import cut
from mstcheck.wrappers.runner import INTERPRETED, Runner
from mstref.fast.proved import COMPILED
from proofs import NotConfirmed
from tests.properties.cut_cases import ROOT, Case, long_case, small_case

BATCHES, SMALL, LONG = 20, 5500, 100  # Each batch has its own seed, and this many cases.
# The least share of all cases that each of the model's answers must have.
COMMON = {"accepted": 0.25, "rejected": 0.25, "rule1": 0.03, "rule2": 0.03, "rule3": 0.03}
# How many edges of the arrays are fed at once, and how many of those a thread takes.
CHUNKS = ((7, 50), (100, 33), (1000, 130), (10_000, 10_000))


def compare(model: Path) -> None:
    """Raise NotConfirmed at a disagreement, or if the cases were too one-sided to show one."""
    with ProcessPoolExecutor() as pool:
        counts = sum(pool.map(partial(_batch, model), range(BATCHES)), Counter[str]())
    total = counts["accepted"] + counts["rejected"]
    print(f"The model and mstcheck agree on {total:,} certificates (ruleN: it alone is broken):")
    for name, count in sorted(counts.items()):
        print(f"{count:>10,}  {name}")
    for name, share in COMMON.items():
        if counts[name] < share * total:
            raise NotConfirmed(f"only {counts[name]} of {total} cases are {name}")
    for name in ("long and accepted", "long and rejected", "caught a planted bug"):
        if counts[name] < BATCHES * LONG // 5:
            raise NotConfirmed(f"only {counts[name]} cases are counted as {name}")


def _batch(model: Path, seed: int) -> Counter[str]:
    rng = random.Random(seed)
    cases = [small_case(rng) for _ in range(SMALL)] + [long_case(rng) for _ in range(LONG)]
    text = "".join(map(_for_model, cases))
    answers = subprocess.run([model], input=text, capture_output=True, text=True, check=True)
    counts = Counter[str]()
    for index, (case, answer) in enumerate(zip(cases, answers.stdout.splitlines(), strict=True)):
        expected = answer == "accepted"
        for name, route in _routes(case, rng, every=index >= SMALL or index % 3 == 0):
            if _accepts(route) != expected:
                raise NotConfirmed(f"the model says {answer}, unlike mstcheck {name}, on {case}")
            counts[f"checked {name}"] += 1
        verdict = "accepted" if expected else "rejected"
        counts[verdict] += 1
        counts[f"long and {verdict}"] += index >= SMALL
        counts["maximum"] += case.maximum
        if answer in ("rule1", "rule2", "rule3"):
            counts[answer] += 1
        if answer == "rule3":
            skips_an_edge = Case(case.n, case.edges[1:], case.lines, case.maximum)
            counts["caught a planted bug"] += _accepts(partial(_in_memory, skips_an_edge))
    return counts


def _for_model(case: Case) -> str:
    words = [f"{case.maximum:d} {case.n} {len(case.edges)} {len(case.lines)}"]
    words += [f"{u} {v} {w}" for u, v, w in case.edges]
    words += [f"r {v}" if p == ROOT else f"e {v} {p} {w}" for v, p, w in case.lines]
    return " ".join(words) + "\n"


def _accepts(route: Callable[[], object]) -> bool:
    try:
        route()
    except Invalid:
        return False
    return True


def _routes(
    case: Case, rng: random.Random, every: bool
) -> Iterator[tuple[str, Callable[[], object]]]:
    yield "in memory", partial(_in_memory, case)
    if every:
        yield "from text", partial(_from_text, case, rng)
        name, runner = rng.choice([("CPython", INTERPRETED), ("Numba", COMPILED)])
        sizes, kind = rng.choice(CHUNKS), rng.choice(("int64", "float64"))
        yield f"as arrays under {name}", partial(_as_arrays, case, *sizes, kind, runner)


def _certificate(case: Case) -> CutCertificate:
    vertices, parents = [line[0] for line in case.lines], [line[1] for line in case.lines]
    weights = [w for _, parent, w in case.lines if parent != ROOT]
    return CutCertificate(case.n, case.maximum, vertices, parents, weights)


def _in_memory(case: Case) -> None:
    check(case.n, case.edges, _certificate(case), case.maximum)


def _as_arrays(case: Case, fed: int, own: int, kind: str, runner: Runner) -> None:
    u, v, w = np.array(case.edges, np.int32).reshape(-1, 3).T
    vertices, parents, weights = np.array(case.lines, np.int32).reshape(-1, 3).T
    weights = weights[parents != ROOT].astype(kind)
    with mock.patch.object(cut, "CHUNKS", (own, own)):
        checker = cut.CutCheck(case.n, vertices, parents, weights, case.maximum, runner)
        for start in range(0, len(w), fed):
            part = slice(start, start + fed)
            checker.feed(u[part], v[part], w[part].astype(kind))
        checker.finish()


def _from_text(case: Case, rng: random.Random) -> None:
    """Write both files, with weights in the same order but of other kinds, and parse them."""
    used = [w for _, _, w in case.edges + case.lines]
    infinite = {min(used): "-inf", max(used): "inf"} if used and rng.random() < 0.3 else {}
    offset = rng.choice((0, 10**20))  # Past what a float can tell apart.

    def spell(weight: int) -> str:
        tenths = weight + offset
        forms = (f"{tenths}e-1", f"{2 * tenths}/20", Decimal(tenths) / 10, Fraction(tenths, 10))
        return infinite.get(weight) or str(rng.choice(forms))

    graph = [f"p sp {case.n} {len(case.edges)}"]
    graph += [f"a {u + 1} {v + 1} {spell(w)}" for u, v, w in case.edges]
    lines = ["c a comment", f"p cut 1 {case.n}{' max' * case.maximum}"]
    lines += [
        f"r {v + 1}" if p == ROOT else f"e {v + 1} {p + 1} {spell(w)}" for v, p, w in case.lines
    ]
    check(*read_graph(graph, "graph"), read_certificate(lines), case.maximum)
