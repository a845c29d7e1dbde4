"""The Dask engine: workers read their own parts, and their results are merged in a tree.

Only forests, certificates and flags travel, never a list of the graph's edges. They travel as
bytes that each task unpacks for itself, so a task changes nothing shared and can be run again.
"""
# Dask's client has no annotations.
# mypy: disable-error-code="no-untyped-call"

import concurrent.futures
import logging
import pickle
import re
import signal
import uuid
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from multiprocessing import resource_tracker
from typing import TYPE_CHECKING, cast

from mstcheck.model import Invalid
from mstcheck.weights import quote
from mstref.fast.jit import thread_count
from mstref.formats.context import Context
from mstref.formats.options import ReadOptions
from mstref.scale.engines.stream import Engine
from mstref.scale.input.files import is_pipe
from mstref.scale.input.inputs import Input, of_files
from mstref.scale.input.parts import Part, Screen, Tally, add_tallies
from mstref.scale.passes.solving import Pass, State, read
from mstref.scale.resources.budget import Budget
from mstref.scale.resources.scratch import Scratch
from mstref.support.errors import InputError, InternalError, require
from mstref.support.progress import stage

if TYPE_CHECKING:
    import dask
    import dask.dataframe
    import distributed
    import pandas
    from dask.base import annotate
    from dask.delayed import Delayed, delayed
else:
    distributed = require("distributed", "dask", "The dask engine")
    dask = require("dask", "dask", "The dask engine")
    annotate, delayed = dask.annotate, dask.delayed

# Given no host, Dask finds its own address by way of a public one, and listens on every interface.
LOOPBACK = "127.0.0.1"
_PARTS = 4096  # Enough to share out evenly. A task takes a run of them.
_PATIENCE = 30  # Seconds to wait for a scheduler, and then for a first worker.


class DaskEngine(Engine):
    """Makes each pass on a cluster. The budget holds for each task."""

    name = "dask"

    def __init__(
        self,
        graph: Input,
        budget: Budget,
        scratch: Scratch,
        client: "distributed.Client",
        partitions: Sequence["Delayed"] = (),
    ) -> None:
        super().__init__(graph, budget, scratch)
        self._client, self._partitions = client, partitions

    def fold(self, job: Pass[State], description: str) -> State:
        parts = list(zip(self.graph.first_ids(), self.graph.parts, strict=True))
        # The scheduler keeps the job, so that it outlives any worker.
        packed = delayed(pickle.dumps(job), name=f"job-{uuid.uuid4().hex}", traverse=False)
        run, merge, screen = delayed(_run), delayed(_merge), self.graph.screen
        if self._partitions:
            pairs = zip(parts, self._partitions, strict=True)
            level = [run(packed, pickle.dumps((screen, [part])), rows) for part, rows in pairs]
        else:
            # Each run costs O(n) in time and in traffic, so a thread gets just one.
            level, slots = [], _slots(self._client)[: max(len(parts), 1)]
            for k, worker in enumerate(slots):
                share = parts[len(parts) * k // len(slots) : len(parts) * (k + 1) // len(slots)]
                # A hint only. Left alone, the runs all queue at the worker that holds the job.
                with annotate(workers=[worker], allow_other_workers=True):
                    level.append(run(packed, pickle.dumps((screen, share))))
        while len(level) > 1:
            merged = [merge(packed, *pair) for pair in zip(level[::2], level[1::2], strict=False)]
            level = merged + level[2 * len(merged) :]
        with stage(description):
            state, tallies = pickle.loads(self._compute(level[0]))
        self.graph.audit(tallies)
        return cast(State, state)

    def _compute(self, root: "Delayed") -> bytes:
        with dask.config.set({"distributed.admin.large-graph-warning-threshold": 1 << 60}):
            future = self._client.compute(root, optimize_graph=False)
        try:
            result = future.result()
        except distributed.KilledWorker:
            raise InternalError(
                "every worker that took a part has died. If they ran out of memory, lower --memory."
            ) from None
        except concurrent.futures.CancelledError:
            raise InputError("the connection to the scheduler was lost.") from None
        finally:
            future.release()
        if isinstance(result, Exception):
            raise result
        return cast(bytes, result)


def _run(job: bytes, parts: bytes, rows: "pandas.DataFrame | None" = None) -> bytes | Exception:
    """Return a verdict or bad input as a value, which Dask does not log as a crash."""
    screen, listed = cast(tuple[Screen, list[tuple[int, Part]]], pickle.loads(parts))
    if rows is not None:
        from mstref.scale.input.table_parts import FramePart

        listed = [(first, replace(cast(FramePart, part), rows=rows)) for first, part in listed]
    tallies: list[Tally] = []
    try:
        return pickle.dumps(
            (pickle.loads(job).run(read(listed, screen, tallies, threads=1)), tallies)
        )
    except (InputError, Invalid) as error:
        return error.with_traceback(None)


def _merge(job: bytes, earlier: bytes | Exception, later: bytes | Exception) -> bytes | Exception:
    if isinstance(earlier, Exception) or isinstance(later, Exception):
        return earlier if isinstance(earlier, Exception) else later
    (first, tallies), (second, more) = pickle.loads(earlier), pickle.loads(later)
    add_tallies(tallies, more)
    try:
        return pickle.dumps((pickle.loads(job).merge(first, second), tallies))
    except InputError as error:
        return error.with_traceback(None)


def _slots(client: "distributed.Client") -> list[str]:
    """Return each worker's address, once for each task that it runs at a time."""
    while not (workers := client.nthreads()):
        try:
            client.wait_for_workers(1, timeout=_PATIENCE)
        except TimeoutError:
            raise InputError(f"the scheduler has had no worker for {_PATIENCE} seconds.") from None
    return [worker for worker, threads in workers.items() for _ in range(threads)]


def _task_memory(client: "distributed.Client") -> int | None:
    """Return half of what the most limited worker has for a thread, if any has a limit."""
    workers = client.scheduler_info(-1)["workers"].values()
    shares = [w["memory_limit"] // w["nthreads"] // 2 for w in workers if w["memory_limit"]]
    return min(shares, default=None)


def _of_frame(
    frame: "dask.dataframe.DataFrame", options: ReadOptions
) -> tuple[Input, list["Delayed"]]:
    """Return a data frame as an input, and the partitions that its parts stand for."""
    from mstref.scale.input.table_parts import FramePart, frame_columns

    context = Context("the data frame", options)
    frame = frame.rename(columns={name: str(name) for name in frame.columns})
    columns = frame_columns(context, frame._meta_nonempty)
    partitions = frame[[name for name in columns if name is not None]].to_delayed()
    parts = [FramePart(index, columns) for index in range(len(partitions))]
    return Input(parts, [], context), partitions


@contextmanager
def dask_engine(
    graph: "list[str] | dask.dataframe.DataFrame",
    memory: int | str | None,
    scheduler: object,
    options: ReadOptions,
    scratch: Scratch,
) -> Iterator[DaskEngine]:
    """Yield the engine for some files or a data frame."""
    if isinstance(graph, list) and scheduler is not None:
        for name in graph:
            if is_pipe(name):
                raise InputError("a cluster's workers cannot read a pipe. Save it where they can.")
    partitions: Sequence[Delayed] = ()
    if isinstance(graph, list):
        parts = of_files(graph, options, scratch, _PARTS)
    else:
        parts, partitions = _of_frame(graph, options)
    if memory is not None:
        Engine(parts, Budget.of(memory), scratch)  # It refuses a small budget before the wait.
    with _connected(scheduler, scratch) as client:
        threads = len(_slots(client))
        budget = Budget.of(memory or _task_memory(client), shared_by=threads)
        yield DaskEngine(parts, budget, scratch, client, partitions)


@contextmanager
def _connected(scheduler: object, scratch: Scratch) -> Iterator["distributed.Client"]:
    """Yield the client that is given, one for an address, or one for a new local cluster."""
    with ExitStack() as stack:
        if isinstance(scheduler, distributed.Client):
            client = scheduler
        elif scheduler is None:
            cluster = stack.enter_context(local_cluster(thread_count(), str(scratch.folder)))
            client = stack.enter_context(distributed.Client(cluster, set_as_default=False))
        else:
            client = stack.enter_context(_client_at(str(scheduler)))
        yield client


@contextmanager
def local_cluster(workers: int, folder: str) -> Iterator["distributed.LocalCluster"]:
    """Yield a cluster of one-thread processes that listens on loopback alone, with no dashboard."""
    settings = {
        "temporary-directory": folder,
        "distributed.scheduler.http.routes": [],
        "distributed.worker.http.routes": [],
        "distributed.worker.profile.enabled": False,
    }
    with dask.config.set(settings), ExitStack() as stack:
        with _children_deaf_to_interrupts():
            cluster = distributed.LocalCluster(
                n_workers=workers,
                threads_per_worker=1,
                processes=True,
                host=LOOPBACK,
                protocol="tcp://",
                dashboard_address=None,
                # Even without a dashboard, the scheduler opens a port for HTTP.
                scheduler_kwargs={"dashboard": False, "dashboard_address": f"{LOOPBACK}:0"},
                memory_limit=0,
                local_directory=folder,
                silence_logs=logging.CRITICAL,
            )
            stack.enter_context(cluster)
        yield cluster


@contextmanager
def _children_deaf_to_interrupts() -> Iterator[None]:
    """Hold Ctrl-C back for now, and for good in the processes started now: we close those."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    resource_tracker.ensure_running()  # Its start would undo the mask.
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _client_at(address: str) -> "distributed.Client":
    if not re.fullmatch(r"(tcp://|tls://)?[^/\s]+:[0-9]{1,5}/?", address):
        raise InputError(
            f"--scheduler: {quote(address)} is not an address, such as tcp://HOST:8786."
        )
    try:
        return distributed.Client(address.rstrip("/"), timeout=_PATIENCE, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"cannot reach the scheduler at {address}: {error}.") from None
