"""The public names, with their parameters, and the flags. Run it to record a release.

python -m tests.released.surface > tests/released/COMMIT.txt
"""

import contextlib
import importlib
import inspect
import io
import os
import pkgutil
import re
from unittest import mock

import mstref
from mstcheck.cli import main as mstcheck
from mstref.cli import main


def parameters(thing):
    """Return "a b=1 *c=?". A star means by name only, and `?` is a default that is not plain."""
    if not (inspect.isclass(thing) or inspect.isroutine(thing)):
        return ""
    try:
        found = inspect.signature(thing).parameters.values()
    except (TypeError, ValueError):
        return ""
    words = []
    for it in found:
        plain = it.default is None or type(it.default) in (bool, int, float, str)
        default = "" if it.default is it.empty else f"={it.default!r}" if plain else "=?"
        if not it.name.startswith("_") and it.kind not in (it.VAR_POSITIONAL, it.VAR_KEYWORD):
            words.append("*" * (it.kind == it.KEYWORD_ONLY) + it.name + default.replace(" ", "␣"))
    return " ".join(words)


def names():
    walked = [it.name for it in pkgutil.walk_packages(mstref.__path__, "mstref.")]
    for module in map(importlib.import_module, ["mstref", *walked]):
        for name in getattr(module, "__all__", ()):
            thing, path = getattr(module, name), f"{module.__name__}.{name}"
            yield path, parameters(thing)
            classes = thing.__mro__ if inspect.isclass(thing) else ()
            ours = [it for it in classes if it.__module__.startswith(("mstref", "mstcheck"))]
            members = {m for it in ours for m in [*vars(it), *inspect.get_annotations(it)]}
            for member in sorted(m for m in members if not m.startswith("_")):
                value = getattr(thing, member, None)
                yield f"{path}.{member}", parameters(value) if inspect.isroutine(value) else ""
    for name, algorithm in mstref.ALGORITHMS.items():
        yield f"algorithm {name}", parameters(algorithm.function)


def help_of(run, *arguments):
    with (
        mock.patch.dict(os.environ, COLUMNS="200"),
        contextlib.redirect_stdout(io.StringIO()) as text,
        contextlib.suppress(SystemExit),
    ):
        run([*arguments, "--help"])
    return re.sub(r"\x1b\[[0-9;]*m", "", text.getvalue())


def flags():
    commands = re.findall(r"^│ ([a-z][a-z-]*)  ", help_of(main), re.M)
    helps = {f"command {name}": help_of(main, name) for name in commands}
    for command, text in {"command mstcheck": help_of(mstcheck), **helps}.items():
        yield command, " ".join(sorted(set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", text))))


def surface():
    return dict([*names(), *flags()])


if __name__ == "__main__":
    for name, words in surface().items():
        print(f"{name}: {words}".strip())
