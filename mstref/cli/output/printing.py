"""Results to standard output, as text or as one JSON object; all else to standard error."""

import dataclasses
import json
import os
import sys
import threading
from collections.abc import Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import TextIO

from mstcheck.cli import EXIT_CODES, INTERNAL_FAULT
from mstcheck.model import Outcome
from mstref.model.finding import Witness
from mstref.model.weights.values import Weight, exact_text, is_finite
from mstref.oracle.causes import CAUSES
from mstref.support.progress import warnings_given
from mstref.verdict import Verdict


class _Terminal:
    """The progress line, which must be wiped before anything else is printed."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self._drawn = False

    def draw(self, line: str) -> None:
        with self.lock:
            if line or self._drawn:
                sys.stderr.write(f"\r{line}\x1b[K")
                sys.stderr.flush()
            self._drawn = bool(line)

    def clear(self) -> None:
        self.draw("")


terminal = _Terminal()


def say(text: str, file: TextIO | None = None) -> None:
    """Print a result. Control characters in it are escaped, as is what the stream cannot encode."""
    file = file or sys.stdout
    if not text.replace("\n", "").isprintable():
        text = "".join(c if c.isprintable() or c in "\n\t" else ascii(c)[1:-1] for c in text)
    encoding = file.encoding or "utf-8"
    with terminal.lock:
        terminal.clear()
        print(text.encode(encoding, "backslashreplace").decode(encoding), file=file)


def warn(text: str) -> None:
    """Print a note or an error. If that fails, the exit code must still be the command's own."""
    try:
        say(text, sys.stderr)
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stderr.fileno())


def report(
    facts: Mapping[str, object], text: str, as_json: bool, outputs: Iterable[str | None] = ()
) -> None:
    """Print a command's result. It goes to standard error if one of `outputs` is "-"."""
    say(json_text(facts) if as_json else text, sys.stderr if "-" in outputs else sys.stdout)


def json_text(facts: Mapping[str, object]) -> str:
    """Return a command's result as JSON, with the warnings that it has given."""
    return json.dumps({**facts, "warnings": warnings_given()})


def report_verdict(verdict: Verdict, as_json: bool, outputs: Iterable[str | None] = ()) -> int:
    """Print a verdict, and return its exit code."""
    facts = {
        "verdict": verdict.verdict,
        "reason": verdict.reason,
        "witness": verdict.witness and _witness_json(verdict.witness),
        "excess": weight_json(verdict.excess),
        "weight": weight_json(verdict.weight),
        "optimum": weight_json(verdict.optimum),
        "relative_excess": weight_json(verdict.relative_excess),
        "swaps": verdict.swaps,
        "message": verdict.message,
    }
    report(facts, str(verdict), as_json, outputs)
    if as_json or not ("-" in outputs or sys.stdout.isatty()):  # The person may see only this.
        for cause in filter(CAUSES.__contains__, verdict.message.split("\n")):
            warn(f"note: {cause}")
    return 0 if verdict else EXIT_CODES[verdict.verdict]


def table(rows: Sequence[Sequence[str]], right: Iterable[int] = ()) -> str:
    """Return rows as aligned columns. The columns in `right` are aligned to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    numeric = set(right)
    return "\n".join(
        "  ".join(
            cell.rjust(widths[k]) if k in numeric else cell.ljust(widths[k])
            for k, cell in enumerate(row)
        ).rstrip()
        for row in rows
    )


def weight_json(weight: Weight | None) -> str | None:
    """Return a weight as a string, so that no reader of JSON rounds it."""
    return None if weight is None else exact_text(weight)


def total_text(weight: Weight | None) -> str:
    """Return a total for a person. One too long to read is rounded, and says so."""
    if weight is None:
        return "undefined (it holds both infinities)"
    text = exact_text(weight)
    if len(text) > 40 and is_finite(weight) and 1e-300 < abs(Fraction(weight)) < 1e300:
        return f"about {float(weight)!r} (--json gives every digit)"
    return text


def name_json(name: Hashable) -> object:
    """Return a vertex name for JSON: a string, or an integer that a float can hold."""
    return name if type(name) is int and abs(name) <= 2**53 else str(name)


def edge_json(edge: tuple[Hashable, Hashable, Weight | None]) -> list[object]:
    """Return an edge as [u, v, "weight"]."""
    return [name_json(edge[0]), name_json(edge[1]), weight_json(edge[2])]


def _witness_json(witness: Witness) -> dict[str, object]:
    parts: dict[str, object] = {}
    for field in dataclasses.fields(witness):
        if (value := getattr(witness, field.name)) is not None:
            if field.name == "cycle":
                parts["cycle"] = list(map(name_json, value))
            elif field.name == "weights":
                parts["weights"] = list(map(weight_json, value))
            else:
                parts[field.name] = edge_json(value)
    return parts


def exit_code(outcomes: Iterable[str]) -> int:
    """Return 1 if an answer was refuted, or else 3 if an algorithm crashed. A skip is no error."""
    seen = set(outcomes)
    return (
        EXIT_CODES[Outcome.REFUTED]
        if Outcome.REFUTED in seen
        else INTERNAL_FAULT
        if "failed" in seen
        else 0
    )
