"""The job-shop generator of Taillard, "Benchmarks for basic scheduling problems", 1993."""

from cpkernel.numbers import as_int
from scheduling.formats.shop import Job, Operation, Shop
from scheduling.time.amounts import as_size

_MODULUS = 2**31 - 1


def generate_taillard(jobs: int, machines: int, time_seed: int, machine_seed: int) -> Shop:
    """The published instance with these sizes and seeds."""
    jobs = as_size(jobs, "the number of jobs")
    machines = as_size(machines, "the number of machines")
    times, routes = _Stream(time_seed), _Stream(machine_seed)
    rows = []
    for _ in range(jobs):
        route = list(range(machines))
        for step in range(machines):
            other = routes.uniform(step, machines - 1)
            route[step], route[other] = route[other], route[step]
        rows.append(Job([Operation([(machine, times.uniform(1, 99))]) for machine in route]))
    return Shop(machines, rows)


class _Stream:
    def __init__(self, seed: int) -> None:
        self.state = as_int(seed, "a seed")

    def uniform(self, low: int, high: int) -> int:
        self.state = self.state * 16807 % _MODULUS
        return low + self.state * (high - low + 1) // _MODULUS
