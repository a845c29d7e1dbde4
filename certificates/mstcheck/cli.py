"""The `mstcheck` command: one verdict line, and an exit code for each outcome."""

import argparse
import json
import os
import sys
from collections.abc import Sequence

from mstcheck.check import check, describe
from mstcheck.files import read_forest, read_graph, read_lines
from mstcheck.links import reason_of
from mstcheck.model import BadInput, Claimed, Invalid, Links, Outcome, Reason, Refutation
from mstcheck.paths import check as paths
from mstcheck.paths.model import PathCertificate
from mstcheck.paths.text import read_any_certificate
from mstcheck.weights import format_weight

EXIT_CODES = {
    Outcome.MINIMUM: 0,
    Outcome.MAXIMUM: 0,
    Outcome.SHORTEST: 0,
    Outcome.NEGATIVE_CYCLE: 0,
    Outcome.REFUTED: 1,
    Outcome.INVALID: 4,
}
BAD_INPUT, INTERNAL_FAULT, INTERRUPTED, CLOSED_PIPE = 2, 3, 130, 141


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit code, which is 0 only for a confirmed claim."""
    parser = argparse.ArgumentParser(
        prog="mstcheck",
        description="Check a certificate that a spanning forest is minimum, or that it is not, "
        "or one for shortest paths.",
        epilog="Exit 0: confirmed. 1: refuted. 2: bad input. 3: internal fault or no memory. "
        "4: the certificate is invalid, which says nothing about the forest.",
    )
    parser.add_argument(
        "graph", help="DIMACS (p sp N M, a U V W), plain, gz, bz2 or xz; - for stdin"
    )
    parser.add_argument("certificate", help="of any kind that FORMAT.md describes")
    parser.add_argument("--maximum", action="store_true", help="the claim is a maximum forest")
    parser.add_argument("--forest", metavar="FILE", help="U V [W] lines that it must be about")
    parser.add_argument("--require", metavar="FILE", help="U V [W] lines that a forest must have")
    parser.add_argument("--forbid", metavar="FILE", help="U V [W] lines that it must not have")
    parser.add_argument(
        "--own-links", action="store_true", help="take those two lists from the certificate"
    )
    parser.add_argument("--undirected", action="store_true", help="for paths: arcs lead both ways")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    args = parser.parse_args(argv)
    if [args.graph, args.certificate, args.forest, args.require, args.forbid].count("-") > 1:
        parser.error("only one file can be standard input")
    if args.own_links and (args.require, args.forbid) != (None, None):
        parser.error("--own-links takes the place of --require and --forbid")
    try:
        return _run(args)
    except BadInput as error:
        _warn(error)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return CLOSED_PIPE
    except Exception as error:  # Python's own exit code for a crash is 1, which means "refuted".
        cause = "out of memory" if isinstance(error, MemoryError) else f"internal fault: {error!r}"
        _warn(cause)
        return INTERNAL_FAULT


def _warn(cause: object) -> None:
    try:
        print(f"mstcheck: {cause}.", file=sys.stderr, flush=True)
    except OSError:  # A full standard error must not change the exit code.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 2)


def _run(args: argparse.Namespace) -> int:
    vertex_count, edges = read_graph(read_lines(args.graph), args.graph)
    forest, required, forbidden = (
        None if path is None else read_forest(read_lines(path), path)
        for path in (args.forest, args.require, args.forbid)
    )
    links = None if required is forbidden is None else Links(required or (), forbidden or ())
    reason, witness = None, None
    try:
        certificate = read_any_certificate(read_lines(args.certificate))
        if isinstance(certificate, PathCertificate):
            if args.maximum or forest is not None or links is not None:
                raise Invalid(Reason.OTHER_FOREST, "it is about shortest paths, and not a forest")
            verdict = paths.check_paths(vertex_count, edges, certificate, not args.undirected)
            message = paths.describe(certificate)
        else:
            if args.own_links:
                links = certificate.links or Links()
            verdict = check(vertex_count, edges, certificate, args.maximum, forest, links)
            message = f"the certificate holds for all {vertex_count:,} vertices and every edge"
        if isinstance(certificate, Refutation):
            reason, message = reason_of(certificate), describe(certificate)
            witness = _witness(certificate)
        message += "" if links is None else f", with {links}"
    except Invalid as error:
        verdict, reason, message = Outcome.INVALID, error.reason, error.message
        witness = {"edge": _edge(error.edge)} if error.edge else None
    if args.json:
        report = {"verdict": verdict, "reason": reason, "witness": witness, "message": message}
        print(json.dumps(report), flush=True)
    else:
        line = f"{verdict}{f' ({reason})' if reason else ''}: {message}"
        encoding = sys.stdout.encoding or "ascii"
        print(line.encode(encoding, "backslashreplace").decode(encoding), flush=True)
    return EXIT_CODES[verdict]


def _witness(refutation: Refutation) -> dict[str, object]:
    fault = refutation.fault and _edge(refutation.fault)
    named = [_edge(edge) for edge in refutation.graph_edges]
    cycle = [vertex + 1 for vertex in refutation.cycle]
    match refutation.reason:
        case Reason.LIGHTER_EDGE:
            return {"add": named[0], "drop": fault, "cycle": cycle}
        case Reason.CYCLE:
            return {"cycle": cycle}
        case Reason.WRONG_WEIGHT:
            return {"edge": fault, "weights": [edge[2] for edge in named]}
        case _:
            return {"edge": fault or named[0]}


def _edge(edge: Claimed) -> list[object]:
    u, v, weight = edge
    return [u + 1, v + 1, None if weight is None else format_weight(weight)]
