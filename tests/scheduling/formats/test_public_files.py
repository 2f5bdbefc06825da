"""The readers and the generator on the public benchmark files."""

import csv
import io

import pytest

from scheduling.formats import FormatError, Project, generate_taillard, read
from search import Status, solve

FOLDERS = {
    "jobshop": "jobshop",
    "jobshop-taillard": "jobshop",
    "openshop": "openshop",
    "flexible": "flexible",
    "setup": "jobshop-setup",
    "rcpsp": "patterson",
    "multimode": "psplib",
    "rcpsp-max": "rcpsp-max",
}


@pytest.mark.parametrize("folder", FOLDERS)
def test_every_file_loads_and_its_content_alone_gives_its_format(instances, folder):
    paths = [path for path in (instances / folder).rglob("*") if path.is_file()]
    assert paths
    for path in paths:
        detected = read(io.BytesIO(path.read_bytes()), instance=1)
        assert isinstance(detected, Project) == (
            path.suffix.lower() in (".sm", ".mm", ".rcp", ".sch")
        )
        if path.suffix != ".sm":
            assert detected == read(path, FOLDERS[folder], instance=1)


def test_files_of_several_instances_agree_with_the_single_files(instances):
    for file, choice, single in [
        ("jobshop/orlib/jobshop1.txt", "orb07", "orb07"),
        ("jobshop/orlib/jobshop1.txt", 82, "yn4"),
        ("jobshop-taillard/tai15_15.txt", 10, "ta10"),
        ("jobshop-taillard/tai20_15.txt", 2, "ta12"),
    ]:
        assert read(instances / file, instance=choice) == read(instances / f"jobshop/{single}.txt")
        with pytest.raises(FormatError, match="pass --instance"):
            read(instances / file)


@pytest.mark.parametrize(("file", "first"), [("tai15_15.txt", 1), ("tai20_15.txt", 11)])
def test_the_generator_gives_taillards_instances_from_his_seeds(instances, file, first):
    rows = map(str.split, (instances / "jobshop-taillard" / file).read_text().splitlines())
    headers = [row for row in rows if len(row) == 6]
    assert len(headers) == 10
    for number, header in enumerate(headers, first):
        expected = read(instances / f"jobshop/ta{number:02}.txt")
        assert generate_taillard(*map(int, header[:4])) == expected


def test_the_generator_starts_ta01_as_published():
    shop = generate_taillard(15, 15, 840612802, 398197754)
    assert [each.modes for each in shop.jobs[0].operations[:3]] == [
        [(6, 94)],
        [(12, 66)],
        [(4, 10)],
    ]


@pytest.mark.slow
@pytest.mark.parametrize(
    "file",
    [
        "jobshop/orb07.txt",
        "openshop/j3-per10-1.txt",
        "flexible/brandimarte/mk01.fjs",
        "rcpsp/j30/j301_1.sm",
        "rcpsp/patterson/pat3.rcp",
        "rcpsp-max/j10/PSP1.SCH",
        "rcpsp-max/j10/PSP2.SCH",
        "multimode/j10/j104_1.mm",
    ],
)
def test_a_file_of_each_kind_solves_to_its_published_value(instances, file):
    rows = csv.DictReader((instances / "bounds.csv").read_text().splitlines())
    [published] = {row["upper"] for row in rows if row["file"] == file}
    result = solve(read(instances / file).build().model, workers=1)
    assert result.status in (Status.OPTIMAL, Status.INFEASIBLE)
    assert str(result.objective or result.status.value) == published


@pytest.mark.slow
@pytest.mark.parametrize(("name", "makespan"), [("e0", 157), ("en", 158), ("ew", 161)])
def test_sadehs_shops_solve_to_baptistes_makespans(instances, name, makespan):
    shop = read(instances / f"jobshop/sadeh/{name}ddr2-1.txt")
    assert solve(shop.build().model, workers=1).objective == makespan
