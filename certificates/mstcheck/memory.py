"""How much memory this process may use, so that an impossible size is refused at once."""

import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

_UNKNOWN = 1 << 38  # Where the system does not say, only the absurd is refused.


@cache
def memory_size() -> int:
    """Return the least of the machine's memory, its container's limit and the process's own."""
    try:
        machine = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    except (AttributeError, OSError, ValueError):
        machine = _UNKNOWN
    return min(machine, process_limit() or machine, *container_limits(Path("/")))


def process_limit() -> int | None:
    """Return the limit that `ulimit -v` or `ulimit -d` has set, if there is one."""
    if sys.platform == "win32":
        return None
    import resource

    limits = (resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA))
    return min((limit for limit in limits if limit != resource.RLIM_INFINITY), default=None)


def container_limits(root: Path) -> Iterator[int]:
    """Yield the limits of this process's control groups, and of the groups around them."""
    groups = [Path("/")]
    with suppress(OSError):
        for line in (root / "proc/self/cgroup").read_text(errors="replace").splitlines():
            controllers, _, path = line.partition(":")[2].partition(":")
            if not controllers or "memory" in controllers.split(","):
                groups += [Path(path), *Path(path).parents]
    for group in groups:
        for name in (f".{group}/memory.max", f"memory{group}/memory.limit_in_bytes"):
            with suppress(OSError, ValueError):
                yield int((root / "sys/fs/cgroup" / name).read_text())
