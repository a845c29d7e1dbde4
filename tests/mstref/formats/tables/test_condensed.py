import numpy as np
import pytest

import mstref

distance = pytest.importorskip("scipy.spatial.distance")


def test_every_form_of_a_condensed_vector_is_scipys_square_form(tmp_path):
    vector = distance.pdist(np.random.default_rng(0).integers(0, 3, (7, 2)), "cityblock")
    square = distance.squareform(vector)
    expected = tuple((u, v, square[u, v]) for u in range(7) for v in range(u + 1, 7))
    assert 0 in vector
    np.save(tmp_path / "a.npy", vector)
    np.savetxt(tmp_path / "b.txt", vector, header="pdist")
    np.savetxt(tmp_path / "c.csv", vector[None], delimiter=",")
    (tmp_path / "d.txt").write_text(str(vector))
    for path in tmp_path.iterdir():
        assert mstref.read(path, "condensed").edges == expected
    assert mstref.minimum_spanning_forest(vector).graph.edges == expected


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1\n2\n3\n4\n", "such as 3 or 6, and this has 4"),
        ("1\n\nnan\n3\n", "line 3"),
        ("1\n2 3\n4 5 6\n", "--format matrix"),
    ],
)
def test_what_is_no_condensed_vector_is_refused(cli, text, words):
    run = cli("solve", "d.txt", "--format", "condensed", files={"d.txt": text})
    assert run.code == 2 and words in run.err
