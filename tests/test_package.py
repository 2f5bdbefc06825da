import os
import subprocess
import sys

import pytest

import cpkernel
from cpkernel.loading import loader
from search.cli import main
from tests.conftest import ROOT

COMMAND = "import sys, cpkernel_command; sys.exit(cpkernel_command.main())"


def run(folder, *arguments):
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)


def test_the_command_tells_the_version(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out == f"cpkernel {cpkernel.__version__}\n"


@pytest.mark.parametrize("name", ["search", "scheduling"])
def test_a_file_that_hides_a_package_is_named(tmp_path, name):
    (tmp_path / f"{name}.py").write_text(
        "import cpkernel\nprint(cpkernel.Model().int_var(0, 7).high)"
    )
    message = f"{tmp_path / name}.py hides the package {name!r} of cpkernel; rename it"
    script = run(tmp_path, f"{name}.py")
    assert (script.returncode, script.stdout) == (0, "7\n")
    assert message in script.stderr
    command = run(tmp_path, "-c", COMMAND, "--version")
    assert (command.returncode, len(command.stderr.splitlines())) == (2, 1)
    assert message in command.stderr


def test_a_folder_of_data_hides_nothing(tmp_path):
    (tmp_path / "search").mkdir()
    command = run(tmp_path, "-c", COMMAND, "--version")
    assert (command.returncode, command.stderr) == (0, "")


def test_a_clone_that_is_not_built_says_how_to_build_it(monkeypatch):
    monkeypatch.setattr(loader, "COMPILED", False)
    with pytest.warns(cpkernel.SlowWarning, match="so run make build there"):
        loader.warn_if_uncompiled.__wrapped__()
