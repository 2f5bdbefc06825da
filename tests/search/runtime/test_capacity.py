import os

import pytest

from cpkernel import Model
from search import solve
from search.runtime.workers import capacity
from tests.search.runtime.workers import record_processes
from tests.search.shops import endless_shop

MB = 1 << 20
V2 = {"proc/self/cgroup": "0::/pod/app\n"}
V1 = {"proc/self/cgroup": "4:memory:/docker/1\n2:cpu,cpuacct:/docker/1\n1:name=systemd:/\n"}


@pytest.fixture
def machine(tmp_path, monkeypatch):
    def make(cores, files):
        for name, text in files.items():
            path = tmp_path / (name if name.startswith("proc/") else f"sys/fs/cgroup/{name}")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(f"{text}\n")
        monkeypatch.setattr(capacity, "ROOT", tmp_path)
        monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(cores), raising=False)

    return make


@pytest.mark.parametrize(
    ("cores", "files", "workers"),
    [
        (3, {}, 3),
        (128, {}, 8),
        (64, V2 | {"pod/app/cpu.max": "max 100000", "pod/app/memory.max": "max"}, 8),
        (64, V2 | {"pod/app/cpu.max": "250000 100000"}, 3),
        (64, V2 | {"pod/app/cpu.max": "400000 100000", "pod/cpu.max": "200000 100000"}, 2),
        (64, V2 | {"cpu.max": "10000 100000"}, 1),
        (2, V2 | {"cpu.max": "400000 100000"}, 2),
        (64, V1 | {"cpu/cpu.cfs_quota_us": 300000, "cpu/cpu.cfs_period_us": 100000}, 3),
        (64, V1 | {"cpu/cpu.cfs_quota_us": -1, "cpu/cpu.cfs_period_us": 100000}, 8),
        (64, {"proc/meminfo": "MemTotal: 9999999 kB\nMemAvailable: 460800 kB"}, 4),
        (64, V2 | {"pod/memory.max": 900 * MB, "pod/memory.current": 550 * MB}, 3),
        (64, V2 | {"pod/memory.max": 900 * MB, "pod/memory.current": 901 * MB}, 1),
        (
            64,
            V1
            | {
                "memory/docker/1/memory.limit_in_bytes": 900 * MB,
                "memory/docker/1/memory.usage_in_bytes": 850 * MB,
                "memory/docker/1/memory.stat": f"inactive_file 1\ntotal_inactive_file {500 * MB}",
            },
            5,
        ),
    ],
)
def test_the_default_is_the_least_that_cores_quota_and_memory_allow(machine, cores, files, workers):
    machine(cores, files)
    assert capacity.default_workers(Model()) == workers


def test_a_larger_model_gets_fewer_workers(machine):
    machine(64, {"proc/meminfo": "MemAvailable: 460800 kB"})
    model = Model()
    for _ in range(20_000):
        model.bool_var()
    assert capacity.default_workers(model) == 2


@pytest.mark.slow
@pytest.mark.parametrize(("workers", "started"), [(None, 0), (2, 1)])
def test_only_the_default_is_held_to_a_quota(machine, monkeypatch, workers, started):
    machine(64, V2 | {"cpu.max": "100000 100000"})
    pids = record_processes(monkeypatch, forked=False)
    solve(endless_shop(), workers=workers, work_limit=10**7)
    assert len(pids) == started
