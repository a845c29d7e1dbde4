import gzip
import random
import subprocess
import sys

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from mstref.model.graph import weights_of

pytest.importorskip("numba")

import mstref
from mstref.formats.bulk import batches as bulk_text
from mstref.formats.bulk import whole as bulk
from mstref.formats.files.source import open_source
from mstref.formats.options import ReadOptions
from mstref.formats.registry import reader
from mstref.model.weights.columns import PackedColumn

NUMBERS = st.integers(1, 6).map(str)
NAMES = st.one_of(NUMBERS, st.sampled_from(["0", "-3", "70", "a", "Bern", "007", "1" * 19, "c"]))
INTEGERS = st.one_of(
    NUMBERS, st.sampled_from([0, 9, -3, 2**30 - 1, 1 - 2**30, 2**31, 10**17]).map(str)
)
WEIGHTS = st.one_of(
    st.integers(-9, 9).map(str),
    st.floats(allow_nan=False).map(repr),
    st.floats(-9, 9).map("{:.18e}".format),
    st.sampled_from(["1/3", "2.50", "1.234", "0." + "3" * 40]),
)
# Each of these is put at any place in a good file.
ODDITIES = [
    *" \t\n\r,;\"'#%{-.e0ac\0\x0b\x1a\x1cé\xa0\ufeff",
    "\n# 1 2\n",
    "\nc 1\n",
    ".0",
    "\n1 2\n",
]


@st.composite
def files(draw):
    """(format, text) of a file that must be read."""
    gap = draw(st.sampled_from(["dimacs", " ", "\t", ",", " , ", ";"]))
    names = NUMBERS if gap == "dimacs" else draw(st.sampled_from([NUMBERS, INTEGERS, NAMES]))
    cells = [names, names] if draw(st.integers(0, 4)) == 0 else [names, names, WEIGHTS]
    rows = draw(st.lists(st.tuples(*cells), min_size=4, max_size=12))
    if gap == "dimacs":
        labels = "".join(f'c mstref name {k} "v{k}"\n' for k in range(1, 8))
        start = draw(st.sampled_from(["p sp 7 {}\n", "c x\np sp 7 {}\n" + labels, ""]))
        lines = [" ".join(["a", *row]) for row in rows]
    else:
        header = gap.join(["source", "target", "weight"][: len(cells)]) + "\n"
        sizes = ["9" + gap + "{}\n"] if names is NUMBERS else []
        start = draw(st.sampled_from(["", "# roads\n", header, *sizes]))
        lines = [gap.join(row) for row in rows]
    text = start.format(len(rows)) + "\n".join(lines) + draw(st.sampled_from(["\n", "", "\n\n"]))
    text = text.replace("\n", draw(st.sampled_from(["\n", "\r\n"])))
    return "dimacs" if gap == "dimacs" else "edges", text


def facts(path, format, read):
    with open_source(path, ReadOptions(format)) as source:
        if (parsed := read(source)) is None:
            return None
        graph = parsed.graph(source)
    aliases = parsed.aliases and list(parsed.aliases.names)
    return list(graph.vertices), graph.edges, graph.notes, graph.warnings, parsed.mirrored, aliases


def both_readings(folder, format, text, block):
    path = folder / "graph"
    path.write_bytes(text.encode())
    try:
        ordinary = facts(path, format, reader(format))
    except mstref.InputError:
        ordinary = None
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(bulk_text, "BLOCK", block)
        return ordinary, facts(path, format, lambda source: bulk.read_compiled(source, format))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("bulk")


@settings(max_examples=settings().max_examples * 2)
@given(files(), st.integers(1, 80))
@example(("edges", "1;1;0\n1;1;0\n1;1;0\n1;1;1.125\n"), 1)
@example(("edges", "1;1;0\n1;1;1.125\n1;1;0\n1;1;2.5\n"), 1)
def test_a_good_file_is_read_and_both_readers_agree(folder, file, block):
    ordinary, compiled = both_readings(folder, *file, block)
    assert ordinary is not None
    assert compiled == ordinary


@settings(max_examples=settings().max_examples * 4)
@given(files(), st.integers(1, 80), st.sampled_from(ODDITIES), st.integers(0, 10**4))
def test_an_odd_file_is_read_alike_or_left_to_the_ordinary_reader(folder, file, block, odd, at):
    format, text = file
    at = len(text) - at % len(text)
    ordinary, compiled = both_readings(folder, format, text[:at] + odd + text[at:], block)
    assert compiled is None or compiled == ordinary


def large_file(lines=60_000):
    rng = random.Random(1)
    rows = [(rng.randrange(999), rng.randrange(999), rng.random()) for _ in range(lines)]
    return rows, "source,target,weight\n" + "".join(f"{u},{v},{w!r}\n" for u, v, w in rows)


@pytest.mark.parametrize("pack", [bytes, lambda data: gzip.compress(data, 1)])
def test_a_large_file_goes_through_the_kernels(tmp_path, pack, compiled_route):
    rows, text = large_file()
    (tmp_path / "g").write_bytes(pack(text.encode()))
    graph = mstref.read(tmp_path / "g")
    assert isinstance(weights_of(graph), PackedColumn)
    assert [(u, v, float(w)) for u, v, w in graph.edges] == rows


def test_an_error_deep_in_a_large_file_gives_its_line(tmp_path, compiled_route):
    (tmp_path / "g").write_text(large_file()[1] + "1,2,nan\n")
    with pytest.raises(mstref.InputError, match=r"line 60002: .*NaN"):
        mstref.read(tmp_path / "g")


def test_a_small_file_does_not_import_numba(tmp_path):
    (tmp_path / "g").write_text(large_file(100)[1])
    script = "import sys, mstref; mstref.read(sys.argv[1]); sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script, tmp_path / "g"]).returncode == 0
