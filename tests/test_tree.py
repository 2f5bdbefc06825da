import pytest

from tests.conftest import PACKAGES, ROOT


@pytest.mark.parametrize("package", PACKAGES)
def test_a_package_has_at_most_eight_loose_modules(package):
    assert len(list((ROOT / package).glob("*.py"))) <= 8


@pytest.mark.parametrize("package", PACKAGES)
def test_each_folder_of_tests_mirrors_one_of_the_source(package):
    folders = {path.parent for path in (ROOT / "tests" / package).rglob("test_*.py")}
    assert [
        each for each in folders if not (ROOT / each.relative_to(ROOT / "tests")).is_dir()
    ] == []
