"""A program that was written against a release keeps working."""

from pathlib import Path

import pytest

from tests.released.surface import surface


def still_fits(old, new):
    """Say whether every call that suited the old parameters means the same with the new."""
    old, new = old.split(), new.split()
    in_order = [word for word in old if not word.startswith("*")]
    bare = [word.lstrip("*") for word in new]
    kept = {word.lstrip("*") for word in old}
    return (
        [word.split("=")[0] for word in new[: len(in_order)]] == [w.split("=")[0] for w in in_order]
        and all(word in bare or any(it.startswith(f"{word}=") for it in bare) for word in kept)
        and all(word in kept or "=" in word for word in bare)
    )


@pytest.mark.parametrize("release", [*Path(__file__).parent.glob("*.txt")], ids=lambda it: it.stem)
def test_every_released_name_parameter_and_flag_is_still_there(release):
    now, breaks = surface(), []
    for name, _, old in (line.partition(":") for line in release.read_text("utf-8").splitlines()):
        if name not in now:
            breaks.append(f"{name} is gone")
        elif name.startswith("command "):
            breaks += [f"{name} lacks {flag}" for flag in set(old.split()) - set(now[name].split())]
        elif not still_fits(old, now[name]):
            breaks.append(f"{name} took{old}, and takes {now[name]}")
    assert breaks == []


@pytest.mark.parametrize(
    ("new", "fits"),
    [
        ("a b=1 *c=2", True),
        ("a=0 b=1 c=2 *d=3", True),
        ("a b=1", False),
        ("a b=2 *c=2", False),
        ("a *b=1 *c=2", False),
        ("x b=1 *c=2", False),
        ("a b=1 *c=2 *d", False),
    ],
)
def test_a_change_of_parameters_is_told_from_an_extension(new, fits):
    assert still_fits("a b=1 *c=2", new) == fits
