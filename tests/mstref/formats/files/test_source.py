"""An open file: standard input, encodings, and limits."""

import bz2
import gzip
import io
import lzma
import sys

import pytest

from mstref import InputError
from mstref.formats import read
from mstref.formats.files import bytes as _bytes
from mstref.formats.files import source
from tests.mstref.formats.samples import EDGES, SAMPLES, graph_of, shape


def test_standard_input_is_read_even_compressed(monkeypatch):
    data = gzip.compress(SAMPLES["dimacs"].encode())
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
    assert shape(read("-")) == EDGES


def test_windows_1252_is_found_even_after_the_first_block(tmp_path):
    graph = graph_of(tmp_path, b"a b 1\n" * 200_000 + "Zürich €ure 2\n".encode("cp1252"))
    assert graph.edge(-1) == ("Zürich", "€ure", 2)
    assert "Windows-1252" in graph.notes[0]


def test_two_encodings_in_one_file_are_refused_at_the_line(tmp_path):
    with pytest.raises(InputError, match="line 2: the text is not valid UTF-8"):
        graph_of(tmp_path, "Zürich a 1\n".encode() + "Zürich b 2\n".encode("cp1252"))


@pytest.mark.parametrize("compress", [gzip.compress, bz2.compress, lzma.compress])
def test_a_compression_bomb_is_refused_before_it_is_parsed(tmp_path, monkeypatch, compress):
    monkeypatch.setattr(_bytes, "FREE_BYTES", 1 << 19)
    with pytest.raises(InputError, match="compression bomb"):
        graph_of(tmp_path, compress(b"1 2 x\n" + b"\n" * (2 << 20)))


def test_a_line_has_a_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(source, "LONGEST_LINE", 1000)
    with pytest.raises(InputError, match="more than 1,000 characters"):
        graph_of(tmp_path, "p sp 0 0\n" + "c" * 2000)
