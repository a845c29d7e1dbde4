"""Finding a user's own module, and saying where it went wrong."""

import importlib
import os
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from mstref.support.errors import InputError

_PACKAGE = Path(__file__).parents[1]


@contextmanager
def importing(location: str) -> Iterator[None]:
    """Let imports find the current directory, last of all, and make their errors bad input."""
    here = os.getcwd()
    added = here not in sys.path
    if added:
        sys.path.append(here)
    importlib.invalidate_caches()
    try:
        yield
    except InputError:
        raise
    except (Exception, SystemExit) as error:
        raise InputError(f"cannot load the algorithm {location}: {crash_text(error)}") from error
    finally:
        if added and here in sys.path:
            sys.path.remove(here)


def crash_text(error: BaseException) -> str:
    """Return an exception in one line, with its last place outside mstref, if it has one."""
    frames = traceback.extract_tb(error.__traceback__)
    outside = [
        frame
        for frame in frames
        if not Path(frame.filename).is_relative_to(_PACKAGE)
        and not frame.filename.endswith("contextlib.py")
    ]
    last = (outside or frames)[-1]
    return f"{Path(last.filename).name}, line {last.lineno}: {type(error).__name__}: {error}"
