import pytest

from mstcheck.memory import container_limits


@pytest.mark.parametrize(
    ("groups", "files"),
    [
        ("0::/ci/job\n", {"ci/job/memory.max": "max", "ci/memory.max": "500\n"}),
        ("0::/\n", {"memory.max": "500\n", "other/memory.max": "7"}),
        ("3:cpu:/a\n2:memory:/b\n", {"memory/b/memory.limit_in_bytes": "500", "a/memory.max": "7"}),
    ],
)
def test_the_limit_of_any_enclosing_control_group_counts(tmp_path, groups, files):
    named = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in {"proc/self/cgroup": groups, **named}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert set(container_limits(tmp_path)) == {500}
