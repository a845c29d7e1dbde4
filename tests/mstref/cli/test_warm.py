from mstref.cli.commands import warm
from mstref.fast import jit


def test_a_run_that_compiles_says_so_once_from_any_thread(cli, monkeypatch):
    def compile_two():
        for _ in range(2):
            function = lambda: 1  # noqa: E731
            function.__module__ = "mstref.fast.new"
            jit.in_parallel(lambda start, _, f=function: start and jit.numba.njit(f)(), 2, 1)
        return jit.compilations.count

    monkeypatch.undo()  # The other tests silence this note.
    monkeypatch.setattr(jit, "thread_count", lambda: 2)
    monkeypatch.setattr(jit.compilations, "count", 0)
    monkeypatch.setattr(warm, "warm", compile_two)
    run = cli("warm")
    assert (run.out, run.err.count("note: compiling")) == ("compiled 2 kernels\n", 1)


def test_a_users_own_compilations_are_not_counted():
    before = jit.compilations.count
    assert jit.numba.njit(lambda: 1)() == 1
    assert jit.compilations.count == before
