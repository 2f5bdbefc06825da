import importlib
import re

import pytest

from tests.conftest import PACKAGES, ROOT
from tests.test_examples import PAGES

EXPORTING = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    for package in PACKAGES
    for path in sorted((ROOT / package).rglob("*.py"))
    if "\n__all__" in path.read_text()
]


@pytest.mark.parametrize("name", EXPORTING)
def test_every_export_is_documented(name):
    text = "".join(page.read_text() for page in PAGES)
    code = " ".join(re.findall(r"```.*?```|`[^`]+`", text, re.DOTALL))
    assert f"`{name}`" in (ROOT / "docs" / "architecture.md").read_text()
    assert set(importlib.import_module(name).__all__) - set(re.findall(r"\w+", code)) == set()
