"""One matrix in the many ways that programs print it."""

import numpy as np
import pandas
import pytest

from mstref import InputError
from tests.mstref.formats.samples import graph_of, shape

D = [[0, 3, 8, 6, 11], [3, 0, 2, 9, 12], [8, 2, 0, 5, 13], [6, 9, 5, 0, 14], [11, 12, 13, 14, 0]]
EDGES = {(i, j, D[i][j]) for j in range(5) for i in range(j)}
NAMES = ["ash", "elm", "fir", "oak", "yew"]
PARTS = {
    "square": lambda i: D[i],
    "lower": lambda i: D[i][:i],
    "lower-diagonal": lambda i: D[i][: i + 1],
    "upper": lambda i: D[i][i + 1 :],
    "upper-diagonal": lambda i: D[i][i:],
}


def lines(rows, gap=" "):
    return "".join(gap.join(map(str, row)) + "\n" for row in rows)


def assert_read(folder, text, names=None, **flags):
    graph = graph_of(folder, text, strict=True, **flags)
    assert (graph.vertex_count, shape(graph)) == (5, EDGES), text
    assert list(graph.vertices) == list(names or range(5)), text
    assert not any("symmetric" in note for note in graph.notes)


@pytest.mark.parametrize("part", PARTS)
def test_phylip_is_read_in_every_layout_with_any_names_and_wrapping(tmp_path, part):
    for names, spell in [
        (NAMES, "{} ".format),
        ([101, 102, 7, 8, 9], "{} ".format),
        ([f"Sample {k}" for k in range(5)], "{:10}".format),
        ([f"Salmonell{k}" for k in "abcde"], "{:10}".format),
        ([f"Quercus robur var {k}" for k in "abcde"], "{}  ".format),
        ([f"Isolate number {k}" for k in range(5)], "{}\t".format),
    ]:
        for width in (2, 9):
            text = "    5\n"
            for i, name in enumerate(names):
                row = PARTS[part](i)
                pieces = [row[k : k + width] for k in range(0, len(row), width)] or [[]]
                text += spell(name) + lines(pieces).replace("\n", "\n ").removesuffix(" ")
            for format in (None, "matrix", "phylip"):
                assert_read(tmp_path, text, names, format=format)


def test_a_zero_in_phylip_is_a_distance_only_where_the_file_is_surely_phylip(tmp_path):
    text = "3\na\nb 0\nc 4 5\n"
    assert graph_of(tmp_path, text, "d.phy").edge_count == 3
    with pytest.raises(InputError, match="--zero"):
        graph_of(tmp_path, text)


@pytest.mark.parametrize("gap", [" ", ",", "\t", ";"])
@pytest.mark.parametrize("part", list(PARTS)[1:])
def test_a_triangle_keeps_every_vertex_with_or_without_labels(tmp_path, part, gap):
    rows = list(map(PARTS[part], range(5)))
    labelled = [[name, *row] for name, row in zip(NAMES, rows, strict=True)]
    assert_read(tmp_path, lines(rows, gap), format="matrix")
    assert_read(tmp_path, lines([[5], *rows], gap), format="matrix")
    assert_read(tmp_path, lines(labelled, gap), NAMES, format="matrix")
    assert_read(tmp_path, lines([["", *NAMES], *labelled], gap), NAMES)
    filled = [row for row in labelled if len(row) > 1]
    assert_read(tmp_path, lines([["", *NAMES], *filled], gap), NAMES)
    if "diagonal" not in part:
        columns = NAMES[:-1] if part == "lower" else NAMES[1:]
        assert_read(tmp_path, lines([["", *columns], *filled], gap), NAMES)


def test_a_spreadsheet_pads_a_triangle_with_empty_cells(tmp_path):
    for keep in (lambda i, j: j < i, lambda i, j: j > i):
        table = [[D[i][j] if keep(i, j) else "" for j in range(5)] for i in range(5)]
        labelled = [[name, *row] for name, row in zip(NAMES, table, strict=True)]
        assert_read(tmp_path, lines(table, ","), format="matrix")
        assert_read(tmp_path, lines([NAMES, *table], ","), NAMES, format="matrix")
        assert_read(tmp_path, lines(labelled, ","), NAMES, format="matrix")
        assert_read(tmp_path, lines([["", *NAMES], *labelled], ","), NAMES)


def test_a_triangle_that_is_longer_than_the_sample_is_known_by_its_content(tmp_path):
    text = lines(([i * 100 + j for j in range(i)] for i in range(60)), ",")
    assert shape(graph_of(tmp_path, text)) == {
        (j, i, i * 100 + j) for i in range(60) for j in range(i)
    }


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1\n4 1\n5 6 1\n", "read as its diagonal"),
        ("1\n2 3\n3 8 2\n4 6 9 5\n", "count the rows"),
        ("3\n1.1\n1.2 3\n1.3 8 2\n", "--format phylip"),
        ("b 3\nc 8 2\nd 6 9 5\n", "skipped as the diagonal"),
    ],
)
def test_a_triangle_with_two_readings_gets_a_warning(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        graph_of(tmp_path, text, format="matrix", strict=True)


def printed_by_r(rows, columns, cell, per_block):
    text, width = "", max(map(len, rows.values()))
    for at in range(0, len(columns), per_block):
        block = list(columns.items())[at : at + per_block]
        text += " " * width + "".join(f" {name:>2}" for _, name in block) + "\n"
        for i, label in rows.items():
            cells = (f" {cell(i, j):>{max(len(name), 2)}}" for j, name in block)
            text += label.ljust(width) + "".join(cells) + "\n"
    return text


@pytest.mark.parametrize("per_block", [2, 9])
def test_what_r_prints_is_read_in_blocks_and_with_spaces_in_names(tmp_path, per_block):
    for names in (NAMES, ["Fiat 128", "Mazda RX4", "Volvo", "Duster 360", "Saab"], [1, 2, 3, 4, 5]):
        labels = dict(enumerate(map(str, names)))
        rows, columns = dict(list(labels.items())[1:]), dict(list(labels.items())[:-1])
        for text in (
            printed_by_r(rows, columns, lambda i, j: D[i][j] if j < i else "", per_block),
            printed_by_r(labels, labels, lambda i, j: D[i][j] if j != i else "", per_block),
            printed_by_r(labels, labels, lambda i, j: D[i][j], per_block),
        ):
            assert_read(tmp_path, text, names)
    rows, columns = ({k: form.format(k + 1) for k in range(5)} for form in ("[{},]", "[,{}]"))
    text = printed_by_r(rows, columns, lambda i, j: D[i][j], per_block)
    assert_read(tmp_path, text, [1, 2, 3, 4, 5])


def test_what_pandas_prints_and_saves_is_read(tmp_path):
    names = ["New York", "Los Angeles", "Reno", "El Paso", "Waco"]
    frame = pandas.DataFrame(D, names, names)
    assert_read(tmp_path, frame.to_string(), names)
    assert_read(tmp_path, frame.to_string(line_width=40), names)
    assert_read(tmp_path, frame.rename_axis("city").reset_index().to_csv(), names)


def test_headings_that_r_has_mangled_give_way_to_the_rows_labels(tmp_path):
    for names, headings in [
        ([10, 20, 30, 40, 50], "X10 X20 X30 X40 X50"),
        (["St Ives", "a-b", "_c", "d", "4x"], "St.Ives a.b X_c d X4x"),
    ]:
        rows = [[name, *row] for name, row in zip(names, D, strict=True)]
        assert_read(tmp_path, lines([['""', *headings.split()], *rows], ","), names)
        assert_read(tmp_path, lines([headings.split(), *rows], "\t"), names)


@pytest.mark.parametrize(
    "text",
    [
        str(D),
        str(np.array(D)),
        repr(np.array(D, float)),
        str(tuple(map(tuple, D))),
        "\n".join(map(str, D)),
        "#define V 5\nint g[5][5] = " + str(D).replace("[", "{").replace("]", "}") + "; // km",
        "D = [" + lines(D).replace("\n", "; ") + "];",
        "D = [\n" + lines(D) + "]",
        "n = 5;\ndemand = [1 2 3 4 5];\nd = [|" + lines(D, ", ").replace("\n", "\n|") + "];",
    ],
)
def test_a_matrix_in_any_languages_brackets_is_read(tmp_path, text):
    assert_read(tmp_path, text, format="matrix")
    assert_read(tmp_path, text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"a = {D}\nb = {D}\n", "second matrix"),
        ("[[0, 1, 2], [1, 0], [2, 3, 0]]", "square"),
        ("[[0, 1, 2], [1, 0, INT_MAX], [2, 3, 0]]", "INT_MAX"),
        (str(np.zeros((99, 99))), "square"),
        ("[" * 99 + "[1 2 3]", "nested"),
        ("4\na\nb 1\nc 2 3\nd 4 5 6\n4\na\n", "more follows"),
    ],
)
def test_a_faulty_matrix_is_refused(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        graph_of(tmp_path, text, format="matrix")


def test_a_small_triangle_may_have_decimal_commas(tmp_path):
    graph = graph_of(tmp_path, "0,5\n1,5;2,5\n3,5;4,5;5,5\n", format="matrix")
    assert [2 * weight for _, _, weight in graph.edges] == [1, 3, 5, 7, 9, 11]


def test_absent_may_name_a_word(tmp_path):
    for text in ("0,1,?,2\n1,0,3,?\n?,3,0,?\n2,?,?,0\n", "4\na\nb 1\nc ? 3\nd 2 ? ?\n"):
        assert shape(graph_of(tmp_path, text, absent="?")) == {(0, 1, 1), (1, 2, 3), (0, 3, 2)}
