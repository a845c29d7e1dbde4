"""Certificates, in files and as users' objects. The format itself belongs to the checker."""

import operator
import os
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from mstcheck import text
from mstcheck.files import read_lines
from mstcheck.model import (
    BadInput,
    Certificate,
    Claimed,
    CutCertificate,
    Invalid,
    Links,
    Reason,
    Refutation,
)
from mstcheck.weights import Edge, quote
from mstref.model.vertices import Numbers
from mstref.model.weights.columns import Column
from mstref.model.weights.values import admit
from mstref.support.errors import InputError
from mstref.support.output import FilePath, write_lines

_MOST_VERTICES = 10**18 - 1  # A certificate's file gives a vertex 18 digits.


def as_certificate(given: object) -> Certificate:
    """Return the certificate in a file or an object, or raise Invalid."""
    return read_certificate(given) if isinstance(given, str | os.PathLike) else _admitted(given)


def read_certificate(path: FilePath) -> Certificate:
    """Raise InputError if the file cannot be read, and Invalid if it is no certificate."""
    try:
        return text.read_certificate(read_lines(os.fspath(path)))
    except BadInput as error:
        raise InputError(f"{error}.") from None


def write_certificate(certificate: Certificate, path: FilePath) -> None:
    """Write a certificate or refutation as the text that `mstcheck` reads."""
    if not isinstance(certificate, Certificate):
        advice = " Pass its `certificate`." if hasattr(type(certificate), "certificate") else ""
        raise InputError(f"expected a certificate, not {type(certificate).__name__}.{advice}")
    try:
        write_lines(path, text.certificate_lines(certificate))
    except InputError:
        raise
    except ValueError as error:
        raise InputError(f"cannot write {path}: {error}.") from None


def _admitted(certificate: object) -> Certificate:
    """Put a hand-made certificate's vertices and weights through the rules for a file's."""
    if not isinstance(certificate, Certificate):
        raise InputError(
            f"expected a certificate or its file's path, not {type(certificate).__name__}. "
            "For a bare forest, use mstref.verify."
        )
    try:
        if (links := certificate.links) is not None:
            lists = (list(map(_admitted_entry, it)) for it in (links.required, links.forbidden))
            certificate = replace(certificate, links=Links(*lists))
        if isinstance(certificate, CutCertificate):
            weights = certificate.weights
            return replace(
                certificate,
                vertices=_admitted_vertices(certificate.vertices),
                parents=_admitted_vertices(certificate.parents),
                weights=weights if isinstance(weights, Column) else list(map(admit, weights)),
            )
        if isinstance(certificate, Refutation):
            return replace(
                certificate,
                edges=list(map(_admitted_entry, certificate.edges)),
                fault=None if certificate.fault is None else _admitted_entry(certificate.fault),
                graph_edges=list(map(_admitted_edge, certificate.graph_edges)),
                cycle=list(map(_admitted_vertex, certificate.cycle)),
            )
        return replace(certificate, edges=list(map(_admitted_edge, certificate.edges)))
    except (TypeError, ValueError) as error:
        raise Invalid(Reason.MALFORMED, str(error)) from None


def _admitted_vertices(vertices: Sequence[int]) -> Sequence[int]:
    return vertices if isinstance(vertices, Numbers) else list(map(operator.index, vertices))


def _admitted_vertex(vertex: object) -> int:
    if isinstance(vertex, int | np.integer) and 0 <= int(vertex) < _MOST_VERTICES:
        return int(vertex)
    raise ValueError(f"{quote(str(vertex))} is not a vertex's number, counted from 0")


def _admitted_edge(edge: Edge) -> Edge:
    u, v, weight = edge
    return _admitted_vertex(u), _admitted_vertex(v), admit(weight)


def _admitted_entry(entry: Claimed) -> Claimed:
    u, v, weight = entry
    return _admitted_vertex(u), _admitted_vertex(v), None if weight is None else admit(weight)
