"""Before Python 3.11.5, `(?:...)*+` keeps what a failed last turn matched. `(?>...)*+` is safe."""

import importlib
import pkgutil
import re

import pytest

import mstref.formats
from mstref.formats.detect import _STARTS

SAFE = {"ATOMIC_GROUP", "LITERAL", "NOT_LITERAL", "IN", "ANY"}


def patterns(value):
    if isinstance(value, re.Pattern):
        yield value
    elif isinstance(value, dict | list | tuple):
        for each in value.values() if isinstance(value, dict) else value:
            yield from patterns(each)


def is_safe(node):
    if not isinstance(node, re._parser.SubPattern | list | tuple):
        return True
    if len(node) == 2 and node[0] is re._parser.POSSESSIVE_REPEAT:
        body = node[1][2]
        if len(body) != 1 or str(body[0][0]) not in SAFE:
            return False
    return all(map(is_safe, node))


@pytest.mark.parametrize(
    ("pattern", "safe"), [("a(b|(?:cd)*+)", False), ("(a)++", False), ("(?>cd)*+[ab]++", True)]
)
def test_a_possessive_group_is_safe_only_if_it_is_atomic(pattern, safe):
    assert is_safe(re._parser.parse(pattern)) == safe


def test_no_reader_depends_on_a_possessive_group_that_early_pythons_get_wrong():
    modules = pkgutil.walk_packages(mstref.formats.__path__, "mstref.formats.")
    scopes = [vars(importlib.import_module(module.name)) for module in modules]
    found = list(patterns([it for scope in scopes for key, it in scope.items() if key[:2] != "__"]))
    found += map(re.compile, _STARTS.values())
    assert len(found) > 50
    assert [it for it in found if not is_safe(re._parser.parse(it.pattern, it.flags))] == []
