import ast

import pytest

from tests.conftest import PACKAGES, ROOT


def imported_packages(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module.partition(".")[0]


@pytest.mark.parametrize("package", PACKAGES)
def test_imports_point_one_way_and_reach_no_other_solver(package):
    forbidden = {*PACKAGES[PACKAGES.index(package) + 1 :], "ortools", "cython", "benchmarks"}
    for path in (ROOT / package).rglob("*.py"):
        assert forbidden.isdisjoint(imported_packages(path)), path
