"""Required and forbidden links, against every spanning forest, and before the checker alone."""

import random
from dataclasses import replace
from pathlib import Path

import pytest

import mstref
from mstcheck.cli import main as mstcheck
from mstref.applications import single_linkage
from mstref.formats import write_forest
from tests.mstref.oracle.samples import random_graph, rank, spanning_forests

TABLE = (Path(__file__).parents[3] / "examples/links.csv").read_text()
PLAN = ["--require", "Status=built", "--forbid", "status=Refused"]
TRIANGLE = [(1, 2, 7), (1, 3, 6), (2, 3, 3)]


@pytest.mark.filterwarnings("ignore::mstref.InputWarning")
@pytest.mark.parametrize("maximum", [False, True])
def test_answers_and_verdicts_are_those_of_brute_force(maximum):
    pick, reasons, best_of = random.Random(maximum), set(), max if maximum else min
    for _ in range(200):
        edges, graph = random_graph(pick)
        # Edges that are alike are interchangeable, so here they get one role.
        roles = {(frozenset(edge[:2]), edge[2]): pick.choice("rf...") for edge in edges}
        role = [roles[frozenset(edge[:2]), edge[2]] for edge in edges]
        required, forbidden, free = ([k for k, it in enumerate(role) if it == r] for r in "rf.")
        links = {"maximum": maximum, "require": required, "forbid": forbidden}
        totals = {
            it: sum(edges[e][2] for e in it)
            for it in spanning_forests(edges, required + free)
            if len(it.intersection(required)) == rank(edges, required)
        }
        best, forest = best_of(totals.values()), mstref.minimum_spanning_forest(graph, **links)
        assert totals[frozenset(forest.edge_ids)] == forest.weight == best
        assert forest.added_weight == sum(edges[e][2] for e in forest.edge_ids if e in free)
        for certificate in (forest.certificate, forest.cycle_certificate):
            assert mstref.check(graph, certificate, **links)
            assert mstref.check(graph, certificate, maximum).reason == "other-links"
        claim = pick.choice(spanning_forests(edges, pick.choice([None, required + free])))
        verdict = mstref.verify(graph, sorted(claim), **links)
        reasons.add(verdict.reason)
        if claim.intersection(forbidden):
            assert verdict.reason == "forbidden-edge"
        elif claim not in totals:
            assert (verdict.reason, verdict.excess) == ("missing-required", None)
        else:
            assert (bool(verdict), verdict.excess) == (
                totals[claim] == best,
                abs(totals[claim] - best),
            )
            assert verdict.swaps == min(len(claim - it) for it in totals if totals[it] == best)
        again = mstref.check(graph, verdict.certificate, **links)
        assert (again.verdict, again.reason) == (verdict.verdict, verdict.reason)
    assert reasons == {None, "forbidden-edge", "missing-required", "lighter-edge"}


def test_a_certificate_holds_only_for_the_links_that_it_was_made_for():
    free = mstref.minimum_spanning_forest(TRIANGLE).certificate
    bound = mstref.minimum_spanning_forest(TRIANGLE, require=[(1, 2)]).certificate
    assert mstref.check(TRIANGLE, free, require=[(2, 3)]).reason == "other-links"
    assert mstref.check(TRIANGLE, bound, require=[(1, 3)]).reason == "other-links"
    assert mstref.check(TRIANGLE, replace(bound, links=None)).reason == "lighter-edge"
    assert not mstref.check(TRIANGLE, replace(free, links=bound.links), require=[(1, 2)])


@pytest.mark.parametrize("kind", ["cut", "cycle"])
def test_the_checker_alone_confirms_a_plan_only_when_it_is_told_of_the_links(cli, kind, capfd):
    files = {"g.gr": "p sp 3 3\na 1 2 7\na 1 3 6\na 2 3 3\n", "yes": "2 1\n", "no": "2 3 3\n"}
    links, written = ["--require", "yes", "--forbid", "no"], ["--certificate", "c"]
    cli("solve", "g.gr", *links, *written, "--certificate-kind", kind, "-o", "t", files=files)
    assert mstcheck(["g.gr", "c", *links, "--forest", "t"]) == 0
    assert mstcheck(["g.gr", "c", "--own-links"]) == 0
    assert "1 required and 1 forbidden" in capfd.readouterr().out
    assert mstcheck(["g.gr", "c"]) == mstcheck(["g.gr", "c", *links[:2]]) == 4
    assert cli("check", "g.gr", "c", *links).code == 0
    assert (
        cli("check", "g.gr", "c").code == cli("check", "g.gr", "c", "--engine", "stream").code == 4
    )
    cli("verify", "g.gr", "t", *links, *written, files={"t": "1 2\n2 3\n"})
    assert mstcheck(["g.gr", "c", *links]) == 1
    assert "refuted (forbidden-edge)" in capfd.readouterr().out
    cli("solve", "g.gr", *written)
    assert mstcheck(["g.gr", "c", *links]) == mstcheck(["g.gr", "c", "--own-links"]) == 4


def test_a_plan_may_list_every_required_link_even_if_they_close_a_cycle():
    graph, built = [*TRIANGLE, (3, 4, 1), (1, 4, 2)], [(1, 2), (1, 3), (2, 3)]
    with pytest.warns(mstref.InputWarning, match="cycle"):
        assert mstref.verify(graph, [*built, (3, 4)], require=built)
        assert mstref.verify(graph, [*built, (1, 4)], require=built).excess == 1
        assert mstref.verify(graph, [*built, (3, 4), (2, 3)], require=built).reason == "cycle"
    with pytest.raises(mstref.InputError, match="cycle"):
        mstref.minimum_spanning_forest(graph, require=built, strict=True)


def test_of_rows_that_are_alike_the_one_that_is_allowed_is_written(cli, tmp_path):
    text = "Plan\n\nFrom;To;Cost;Note\na;b;1,5;no\n# A remark\na;b;1,5;=ok\nb;c;-2;no\nb;c;-2;yes\n"
    links = ["--forbid", "Note=no", "--require", "4=yes"]
    cli("solve", "g.csv", *links, "--keep-columns", "-o", "t.csv", files={"g.csv": text})
    assert (tmp_path / "t.csv").read_text() == "From;To;Cost;Note\na;b;1,5;'=ok\nb;c;-2;yes\n"
    assert cli("verify", "g.csv", "t.csv", *links).code == 0


def test_a_workbook_of_the_chosen_rows_has_every_column(cli, tmp_path):
    openpyxl = pytest.importorskip("openpyxl")
    cli("solve", "g.csv", *PLAN, "--keep-columns", "-o", "t.xlsx", files={"g.csv": TABLE})
    rows = list(openpyxl.load_workbook(tmp_path / "t.xlsx").active.values)
    assert [row[0] for row in rows] == ["Link", "L1", "L2", "L6", "L7", "L8"]
    assert rows[1] == ("L1", "Depot", "Harbour", 90, "built", "North")


def test_a_column_picks_links_in_a_data_frame_and_in_a_file_that_has_not_changed(tmp_path):
    pandas = pytest.importorskip("pandas")
    (path := tmp_path / "g.csv").write_text(TABLE)
    for graph in (pandas.read_csv(path), read := mstref.read(path)):
        plan = mstref.minimum_spanning_forest(graph, require="Status=built", forbid="Link=L4")
        assert (plan.weight, plan.added_weight) == (240, 90)
    write_forest(plan, tmp_path / "t.tsv", keep_columns=True)
    assert "L7\tMill\tClinic\t45\t\tSouth\n" in (tmp_path / "t.tsv").read_text()
    path.write_text(TABLE.replace("90", "9"))
    with pytest.raises(mstref.InputError, match="has changed"):
        mstref.minimum_spanning_forest(read, require="Status=built")


def test_required_links_stay_inside_clusters():
    path = [(1, 2, 9), (2, 3, 1), (3, 4, 2)]
    assert single_linkage(path, 2, require=[(1, 2)]).labels == (0, 0, 0, 1)
    assert single_linkage(path, threshold=0, require=[(1, 2)]).labels == (0, 0, 1, 2)
    plan = mstref.minimum_spanning_forest(path, require=[(1, 2)])
    assert single_linkage(plan, 3).labels == (0, 0, 1, 2)
    with pytest.raises(mstref.InputError, match="required"):
        single_linkage(plan, 4)


@pytest.mark.parametrize(
    ("flags", "code", "words"),
    [
        (["--require", "State=built"], 2, 'no column "State"'),
        (["--require", "Status=bilt"], 0, "warning: no link is required"),
        (["--require", "Link=L4", "--forbid", "Status=refused"], 2, "both required and forbidden"),
        (["--forbid", "other.txt"], 2, "Depot - Moon is not an edge"),
        (["--forbid", "To=Farm", "--forbid", "From=Farm", "--strict"], 2, "split"),
        ([*PLAN, "--engine", "stream"], 2, "in memory"),
        (["--keep-columns"], 2, "--output"),
        (["--keep-columns", "-o", "t.dot"], 2, ".xlsx"),
        (["--forbid", "other.txt", "-o", "other.txt"], 2, "also an input"),
    ],
)
def test_links_that_make_no_sense_are_explained(cli, flags, code, words):
    run = cli("solve", "g.csv", *flags, files={"g.csv": TABLE, "other.txt": "Depot Moon\n"})
    assert run.code == code and words in run.err


@pytest.mark.parametrize(
    ("claim", "words"),
    [
        ("", "required"),
        ("Mill School", "forbidden"),
        ("Depot Mill", "required"),
        ("Depot Mill\nMill Harbour\nMill Clinic\nClinic School\nDepot Farm", "required"),
    ],
)
def test_a_picture_marks_the_link_at_fault(cli, tmp_path, claim, words):
    run = cli(
        "draw",
        "g.csv",
        *["t"] * bool(claim),
        *PLAN,
        "-o",
        "p.svg",
        files={"g.csv": TABLE, "t": claim},
    )
    assert run.code == 0 and words in (tmp_path / "p.svg").read_text()
