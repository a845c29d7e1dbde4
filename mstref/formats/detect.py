"""Tell a file's format from its first block. The reader then holds the file to that format."""

import re
from itertools import islice

from mstref.formats.files.source import Source
from mstref.formats.registry import canonical
from mstref.formats.tables.matrices.brackets import is_wide_list
from mstref.formats.tables.wrapped import wrapping
from mstref.formats.text.foreign import refuse_foreign

_NUMPY = b"\x93NUMPY"
_BINARY = {b"PAR1": "parquet", _NUMPY: "npy"}
_ZIP = b"PK\x03\x04"
_UNREAD = {
    b"\x28\xb5\x2f\xfd": "is compressed with Zstandard. Decompress it first",
    b"7z\xbc\xaf": "is a 7z archive. Unpack it first",
    b"\x1f\x8b": "is compressed twice. Decompress it first",
    b"\xd0\xcf\x11\xe0": "is an old or encrypted Office file. Save the sheet as .xlsx or CSV",
    b"%PDF-": "is a PDF document, not a graph",
    b"ARROW1\0": "is an Arrow file. Save the table as Parquet",
}
_GAP = r"(?>\s|//.*|/\*(?s:.*?)\*/)*+"  # White space and DOT's comments.
# Formats whose content may show nothing, and whose files nothing else is named like.
_ENDINGS = {".sif": "sif", ".tgf": "tgf", ".adjlist": "adjacency", ".gv": "dot"}
# What the first line that is no comment, and the lines after it, start with in each format.
_STARTS = {
    "stp": r"33D32945 +STP|SECTION[ \t]+(Graph|Comments?)[ \t]*\n",
    "pbbs": r"(Weighted)?(AdjacencyGraph|EdgeArray)[ \t]*\n",
    "pajek": r"(?>/\*.*\n)*+\*(network\b|vertices\s+\d|(partition|vector|permutation|cluster)\b"
    r".*\n\*vertices\s+\d)",
    "dot": rf'{_GAP}(strict\b{_GAP})?(di)?graph\b{_GAP}("(?>\\.|[^"])*+"|[\w.-]+)?{_GAP}\{{',
    "dl": r"dl[\s,]+(n[rcm]?[\s,=]+\d|format\b)",
    "tntp": r"<(NUMBER OF [A-Z]+|FIRST THRU NODE)>",
    "gexf": r"(?><\?(?s:.*?)\?>\s*|<!--(?s:.*?)-->\s*|<!DOCTYPE[^>]*>\s*)*+<(\w+:)?gexf[\s>]",
    "graphml": r"<(\?xml|!--|!DOCTYPE|(\w+:)?graphml[\s>])",
    "json": r'\{\s*["}]|\[\s*[\[{\]]',
    "gml": r'(?>\w+\s+(?:"[^"]*"|[\d.]+)\s+)*+graph\s*\[',
    "tsplib": r"(NAME|TYPE|COMMENT|DIMENSION|CAPACITY|(EDGE|NODE|DISPLAY)_[A-Z]+_(TYPE|FORMAT))"
    r"[ \t]*:(?s:.*?)\n[A-Z_]+_SECTION",
}
_DIMACS = re.compile(r"p\s+[A-Za-z]+\s+\S+\s+\S+|[ae]\s+\d+\s+\d+\s+\S+")


def detect(source: Source) -> str:
    """Return the format that was asked for, or else the one that the content has.

    Every table of edges, whatever its separator, is "edges". A table that is still in its
    wrapping, which `open_source` takes off, goes by the name of that.
    """
    if kind := wrapping(source):
        return kind
    if source.options.format is not None:
        name = canonical(source.options.format, "--format", also=("points",))
        # For an array, these two say how to take it.
        return "npy" if name in ("matrix", "edges") and source.head.startswith(_NUMPY) else name
    if source.separator:  # A sheet, or another table that has been put into CSV.
        return "matrix" if _is_matrix(source) else "edges"
    return (
        _binary_format(source)
        or _marked_format(source)
        or _ENDINGS.get(source.ending)
        or _plain_format(source)
    )


def _binary_format(source: Source) -> str | None:
    head = source.head
    for magic, name in _BINARY.items():
        if head.startswith(magic) and b"\0" in head:
            return name
    if head.startswith(_ZIP):
        if head[30 : 30 + int.from_bytes(head[26:28], "little")].endswith(b".npy"):
            return "npz"
        raise source.error(
            "this zip archive is no .xlsx or .ods file. Unpack it, or save it as CSV"
        )
    if head[257:263] in (b"ustar\0", b"ustar ") and b"\0" in head[:257]:
        raise source.error("this is a tar archive. Unpack it first")
    for magic, cause in _UNREAD.items():
        if head.startswith(magic):
            raise source.error(f"this {cause}")
    return None


def _marked_format(source: Source) -> str | None:
    if re.match(r"\s*%%?MatrixMarket\b", source.sample, re.IGNORECASE):
        return "mtx"
    stripped = (line.strip() for _, line in source.sample_lines())
    lines = list(islice((line for line in stripped if line and line[0] not in "#%"), 5000))
    start = "\n".join(lines[:100])[:20_000] + "\n"
    for name, pattern in _STARTS.items():
        if re.match(pattern, start, re.IGNORECASE):
            return "matrix" if name == "json" and is_wide_list(start) else name
    refuse_foreign(source, start)
    if (first := next((line for line in lines if line[0] != "c"), None)) is None:
        return None
    if first.startswith("p") and _DIMACS.fullmatch(first):
        return "dimacs"
    # Without a p line, only the letter at the start of every line shows DIMACS.
    others = [line for line in lines[:50] if line[0] != "c"]
    arcs = sum(bool(_DIMACS.fullmatch(line)) for line in others)
    return "dimacs" if _DIMACS.fullmatch(first) and 2 * arcs > len(others) else None


def _plain_format(source: Source) -> str:
    from mstref.formats.tables.matrices.phylip import is_phylip
    from mstref.formats.text.metis import is_metis
    from mstref.formats.text.networks.adjacency import is_adjacency
    from mstref.formats.text.networks.sif import is_sif
    from mstref.formats.text.networks.tgf import is_tgf
    from mstref.formats.text.newick import is_newick
    from mstref.formats.text.printed import is_printed

    tests = {
        "newick": is_newick,
        "tgf": is_tgf,
        "adjacency": is_adjacency,
        "printed": is_printed,
        "metis": is_metis,
        "phylip": is_phylip,
        "sif": is_sif,
        "matrix": _is_matrix,
    }
    return next((name for name, test in tests.items() if test(source)), "edges")


def _is_matrix(source: Source) -> bool:
    from mstref.formats.tables.matrix import is_matrix

    return is_matrix(source)
