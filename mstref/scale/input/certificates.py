"""A certificate's file, parsed by the checker's own code: a cut certificate a slice at a time."""

import os
from collections.abc import Iterator
from itertools import chain, islice, repeat
from typing import cast

import numpy as np

from mstcheck import text
from mstcheck.array_range_max import Allocate
from mstcheck.files import read_lines, records
from mstcheck.model import BadInput, Certificate, CutCertificate, Invalid, Reason
from mstref.fast.text_decimals import narrowed
from mstref.model.vertices import Indices, Numbers, index_type
from mstref.model.weights.columns import Column, ObjectColumn
from mstref.scale.passes.edges import EdgesWithIds
from mstref.scale.resources.scratch import Scratch
from mstref.support.errors import InputError
from mstref.support.output import FilePath
from mstref.support.progress import stage

LINES = 1 << 15


def read_certificate(path: FilePath, n: int, scratch: Scratch, allocate: Allocate) -> Certificate:
    """Raise InputError if the file cannot be read, and Invalid if it is no certificate."""
    try:
        with stage(f"reading {path}"):
            lines = read_lines(os.fspath(path))
            number, words = next(records(lines), (1, []))
            header = chain(repeat("", number - 1), [" ".join(words)])
            if words[:2] != ["p", "cut"]:
                return text.read_certificate(chain(header, lines))
            start = cast(CutCertificate, text.read_certificate(header))
            if start.vertex_count != n or start.links is not None:
                return start  # The checker refuses it for that.
            return _cut(start, _slices(" ".join(words), lines, number), scratch, allocate)
    except BadInput as error:
        raise InputError(f"{error}.") from None


def in_few_words(weights: Column) -> Column:
    """Return a certificate's weights in one word each if they can be, even as binary floats."""
    packed = weights.packed if isinstance(weights, ObjectColumn) else None
    return weights if packed is None else packed


def _slices(header: str, lines: Iterator[str], done: int) -> Iterator[CutCertificate]:
    while more := list(islice(lines, LINES)):
        try:
            yield cast(CutCertificate, text.read_certificate([header, *more]))
        except Invalid:  # Again, with the lines in their true places, for the message.
            text.read_certificate(chain([header], repeat("", done - 1), more))
            raise
        done += len(more)


def _cut(
    start: CutCertificate, parts: Iterator[CutCertificate], scratch: Scratch, allocate: Allocate
) -> CutCertificate:
    n, count, spill = start.vertex_count, 0, scratch.spill()
    vertices, parents = (cast(Indices, allocate(n, index_type(n))) for _ in range(2))
    for part in parts:
        lines = slice(count, count + len(part.vertices))
        if (count := lines.stop) <= n:
            vertices[lines], parents[lines] = part.vertices, part.parents
            blank = np.zeros(len(part.weights), np.int64)
            spill.append(EdgesWithIds(blank, blank, in_few_words(narrowed(part.weights)), blank))
    if count != n:
        raise Invalid(Reason.VERTEX_ORDER, f"it lists {count} vertices, not {n}")
    weights = spill.weights(allocate)
    return CutCertificate(n, start.maximum, Numbers(vertices), Numbers(parents), weights)
