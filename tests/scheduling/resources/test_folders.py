"""A kind of resource lives in its folder."""

import ast
import importlib
import inspect

import pytest

from scheduling import Resource
from scheduling.resources.resource import Requirement
from tests.conftest import PACKAGES, ROOT

KINDS = sorted(path.parent for path in (ROOT / "scheduling" / "resources").glob("*/resource.py"))


def classes_in(folder):
    """Those by which a model holds the kind: its resource and its requirements."""
    for path in folder.glob("*.py"):
        name = ".".join(path.relative_to(ROOT).with_suffix("").parts)
        for _, kind in inspect.getmembers(importlib.import_module(name), inspect.isclass):
            if kind.__module__ == name and issubclass(kind, Resource | Requirement):
                yield kind


def names_as_values(tree):
    """All names but those that are called or annotate: any of them could serve in a test."""
    skipped = set()
    for node in ast.walk(tree):
        if isinstance(node, ast.Call):
            skipped.add(id(node.func))
        for hint in filter(None, (getattr(node, each, None) for each in ("annotation", "returns"))):
            skipped.update(map(id, ast.walk(hint)))
    nodes = (node for node in ast.walk(tree) if isinstance(node, ast.Name))
    return {node.id for node in nodes if id(node) not in skipped}


def test_there_are_six_kinds_and_none_leaves_a_question_open():
    made = [[k for k in classes_in(each) if k.__name__ == each.name.title()] for each in KINDS]
    assert len(made) == 6
    assert all(issubclass(kind, Resource) and not inspect.isabstract(kind) for [kind] in made)
    assert {"in_words", "lane", "load"} <= Resource.__abstractmethods__


@pytest.mark.parametrize("folder", KINDS, ids=lambda path: path.name)
def test_no_code_outside_its_folder_tests_for_a_class_of_a_kind(folder):
    own = {(kind.__module__, kind.__name__) for kind in classes_in(folder)}
    found = []
    for path in (each for package in PACKAGES for each in (ROOT / package).rglob("*.py")):
        if not path.is_relative_to(folder):
            tree = ast.parse(path.read_text())
            names = {
                alias.asname or alias.name
                for node in ast.walk(tree)
                if isinstance(node, ast.ImportFrom)
                for alias in node.names
                if (node.module, alias.name) in own
            }
            found += [(str(path.relative_to(ROOT)), name) for name in names & names_as_values(tree)]
    assert found == []
