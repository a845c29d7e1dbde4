"""What holds for every reader: detection, encodings, compression, and damage."""

import bz2
import gzip
import json
import lzma
import random
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

from mstref import InputError, minimum_spanning_forest
from mstref.formats import read
from mstref.formats.files import bytes as _bytes
from tests.mstref.formats.samples import EDGES, SAMPLES, claim_of, graph_of, shape

CORPUS = Path(__file__).parents[4] / "shared" / "corpus"
SIZED = "dimacs edges-sized matrix matrix-labelled mtx stp metis pbbs-adjacency graphml gml json"
SIZED += " phylip phylip-upper brackets dot gexf dl tntp"
SAVINGS = {
    "plain": str.encode,
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "blank-lines": lambda text: f"\n{text}\n\n".encode(),
    "gz": lambda text: gzip.compress(text.encode()),
    "bz2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode(), preset=0),
}


@pytest.mark.parametrize("name", SAMPLES)
def test_the_content_alone_gives_the_graph_however_it_is_saved(tmp_path, name):
    for saving, save in SAVINGS.items():
        graph = graph_of(tmp_path, save(SAMPLES[name]))
        assert (graph.vertex_count, shape(graph)) == (4, EDGES), saving


@pytest.mark.parametrize("name", SAMPLES)
def test_every_format_holds_a_claim_as_it_holds_a_graph(tmp_path, name):
    graph = graph_of(tmp_path, SAMPLES[name], strict=True)
    claim = claim_of(tmp_path, graph, SAMPLES[name], strict=True)
    assert {(min(u, v), max(u, v), w) for u, v, w in claim.entries()} == EDGES


@pytest.mark.parametrize("name", SAMPLES)
def test_chunks_may_end_anywhere(tmp_path, monkeypatch, name):
    whole = graph_of(tmp_path, SAMPLES[name])
    monkeypatch.setattr(_bytes, "CHUNK", 7)
    for saving in ("crlf", "utf-16"):
        assert graph_of(tmp_path, SAVINGS[saving](SAMPLES[name])).edges == whole.edges


@pytest.mark.parametrize("name", SAMPLES)
def test_damage_gives_a_graph_or_an_input_error(tmp_path, name):
    rng, text, refused = random.Random(name), SAMPLES[name], 0
    scraps = ["", "\n", " ", '"', ",", "0", "-1", "9" * 30, "nan", "[", "]", "{", "#", "é", "\0"]
    for _ in range(60):
        at = rng.randrange(len(text))
        try:
            graph_of(tmp_path, text[:at] + rng.choice(scraps) + text[at + rng.randrange(9) :])
        except InputError as error:
            assert str(error).startswith(str(tmp_path))
            refused += 1
    assert refused


@pytest.mark.parametrize("name", SIZED.split())
def test_a_file_that_declares_its_end_is_refused_when_cut_off(tmp_path, name):
    lines = SAMPLES[name].splitlines(keepends=True)
    with pytest.raises(InputError):
        graph_of(tmp_path, "".join(lines[: -2 if name == "stp" else -1]))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (gzip.compress(b"1 2 3\n" * 50, mtime=0)[:-9], "damaged or cut off"),
        (b"PK\x03\x04" + bytes(40), "save it as CSV"),
        (b"\x28\xb5\x2f\xfd\0\0", "Zstandard"),
        (bytes(range(256)), "NUL"),
        (b"nodedef>name VARCHAR\na\n", "GDF"),
    ],
)
def test_what_is_no_graph_file_is_named(tmp_path, content, words):
    with pytest.raises(InputError, match=words):
        graph_of(tmp_path, content)


def test_a_missing_file_and_a_wrong_flag_are_input_errors(tmp_path):
    with pytest.raises(InputError, match="No such file"):
        read(tmp_path / "none")
    for flags, words in [
        ({"format": "gdf"}, "Choose from dimacs"),
        ({"zero": "no"}, "edge or absent"),
        ({"weight": "km"}, "dimacs, which has no named columns"),
    ]:
        with pytest.raises(InputError, match=words):
            graph_of(tmp_path, SAMPLES["dimacs"], **flags)


def test_a_small_file_imports_no_other_format_and_no_heavy_package(tmp_path):
    (tmp_path / "g").write_text(SAMPLES["dimacs"])
    code = "import sys, mstref.formats as f; f.read('g'); print(*sys.modules)"
    run = subprocess.run([sys.executable, "-c", code], cwd=tmp_path, capture_output=True, text=True)
    modules = set(run.stdout.split())
    assert "mstref.formats.text.dimacs" in modules
    assert not modules & {"numba", "pyarrow", "scipy", "pyexpat", "mstref.formats.text.tsplib"}


@pytest.mark.skipif(not CORPUS.is_dir(), reason="the corpus of public files is not here")
def test_public_files_give_their_known_forests():
    for case in json.loads((CORPUS / "cases.json").read_text()):
        if case["exit"]:
            with pytest.raises(InputError, match=case["message"][0]):
                read(CORPUS / case["graph"])
            continue
        forest = minimum_spanning_forest(read(CORPUS / case["graph"]), check=False)
        expected = case["json"]
        assert (Fraction(forest.weight), forest.graph.vertex_count, len(forest.edge_ids)) == (
            Fraction(expected["weight"]),
            expected.get("vertices", forest.graph.vertex_count),
            expected["forest_edges"],
        ), case["graph"]
