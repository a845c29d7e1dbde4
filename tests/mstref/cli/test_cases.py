"""Small inputs with their right results, many of a kind reported against other libraries."""

import json
from fractions import Fraction
from pathlib import Path

import pytest

CASES = [
    pytest.param(case, id=f"{path.stem}: {case['name']}")
    for path in sorted((Path(__file__).parents[2] / "cases").glob("*.json"))
    for case in json.loads(path.read_text(encoding="utf-8"))
]


def exact(value):
    if isinstance(value, list):
        return [exact(item) for item in value]
    try:
        return Fraction(str(value))
    except ValueError:
        return value


@pytest.mark.parametrize("case", CASES)
def test_the_command_gives_the_stated_result(case, cli, tmp_path):
    files = {
        name: text.encode(case.get("encoding", "utf-8")) for name, text in case["files"].items()
    }
    run = cli(*case["run"], *["--json"] * ("json" in case or "near" in case), files=files)
    assert run.code == case["exit"], run.err
    for word in case.get("message", []):
        assert word.lower() in run.err.lower()
    for key, expected in case.get("json", {}).items():
        assert exact(run.json[key]) == exact(expected)
    for key, expected in case.get("near", {}).items():
        assert float(exact(run.json[key])) == pytest.approx(expected, rel=1e-6)
    for name, words in case.get("written", {}).items():
        assert [word for word in words if word not in (tmp_path / name).read_text()] == []
