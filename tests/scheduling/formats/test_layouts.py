"""Files as people have them give the record that a clean file gives."""

import io
import pickle
import re

import pytest

from scheduling.formats import FORMATS, FormatError, Shop, read
from search import Status, solve
from tests.scheduling.formats.samples import SAMPLES, job, parse

samples = pytest.mark.parametrize("sample", SAMPLES.values(), ids=SAMPLES)


def separated(text, separator, cell="{}", padding=""):
    rows = (separator.join(map(cell.format, line.split())) for line in text.splitlines())
    return "".join(f"{row}{padding}\n" for row in rows)


def respelled(text, spelling):
    return re.sub(r"(?m)(?<![^ \n])\d+(?![^ \n])", lambda n: spelling.format(int(n[0])), text)


SAVINGS = {
    "utf-8 mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 big-endian": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-le"),
    "utf-16 big-endian unmarked": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "cp1252": lambda text: ("Atelier Müller… 2 × 3\n" + text).encode("cp1252"),
    "shift-jis": lambda text: ("# 工場 2\n" + text).encode("shift-jis"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "dos end mark": lambda text: text + "\x1a",
    "no final newline": str.rstrip,
    "tabs": lambda text: separated(text, "\t", padding="\t"),
    "commas": lambda text: separated(text, ","),
    "commas and blanks": lambda text: separated(text, ", "),
    "padded cells": lambda text: ",,,\n" + separated(text, ",", padding=",,,"),
    "empty first column": lambda text: "," + separated(text, ",").replace("\n", "\n,"),
    "quoted cells": lambda text: separated(text, ",", '"{}"'),
    "semicolons": lambda text: "sep=;\n" + separated(text, ";"),
    "no-break spaces": lambda text: text.replace(" ", "\xa0"),
    "typeset minus": lambda text: text.replace("-", "\u2212"),
    "blank lines": lambda text: "\n" + text.replace("\n", "\n \t\n  "),
    "comments": lambda text: "% 1 2\n// 3 4\n" + text.replace("\n", " # 5 6\n# 7\n"),
    "title": lambda text: "Plant 7, week 12\n2 jobs, 3 machines\n2x3\n=====\n" + text + "EOF\n",
    "floats": lambda text: respelled(text, "{:.1f}"),
    "savetxt": lambda text: respelled(text, "{:.18e}"),
}


def test_every_format_has_a_sample():
    assert {sample.format for sample in SAMPLES.values()} == set(FORMATS)


@pytest.mark.parametrize("saving", SAVINGS.values(), ids=SAVINGS)
def test_the_way_a_file_is_saved_changes_nothing(saving):
    for sample in SAMPLES.values():
        assert parse(saving(sample.text), sample.format) == sample.record
        assert parse(saving(sample.text)) == sample.record


@samples
def test_a_sample_builds_the_model_that_it_describes(sample):
    model = pickle.loads(pickle.dumps(sample.record.build().model))
    result = solve(model, workers=1)
    assert (result.status, result.objective) == (Status.OPTIMAL, sample.optimum)


@pytest.mark.parametrize(
    ("name", "modes"), [("flexible", [1, 0, 0]), ("psplib", [0, 0, 1, 0]), ("jobshop", [0] * 6)]
)
def test_modes_are_counted_in_the_order_of_the_file(name, modes):
    instance = SAMPLES[name].record.build()
    solution = solve(instance.model, workers=1).solution
    assert [instance.mode(each, solution) for each in instance.activities] == modes


def test_a_zero_in_an_open_shop_is_listed_but_takes_no_machine():
    instance = SAMPLES["openshop"].record.build()
    names = [each.name for each in instance.activities]
    assert names == ["J1.1", "J1.2", "J1.3", "J2.1", "J2.2", "J2.3"]
    assert solve(instance.model, workers=1).solution[instance.activities[1]].end == 0


def test_a_deadline_can_make_a_job_shop_infeasible():
    shop = parse(SAMPLES["dates"].text.replace("6 9 5", "6 8 5"))
    assert solve(shop.build().model, workers=1).status is Status.INFEASIBLE


def test_the_first_activity_of_rcpsp_max_starts_at_zero():
    pushed = "1 0 0 0\n0 1 1 2 [0]\n1 1 1 0 [3]\n2 1 0\n0 1 0\n1 1 1\n2 1 0\n"
    assert solve(parse(pushed).build().model, workers=1).status is Status.INFEASIBLE


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("jobshop", "2 3\n1 13 2 12 3 12\n1 12 3 11 2 14\n"),
        ("jobshop", "2 3\nmachine time machine time\n0 13, 1 12, 2 12\n0 12, 2 11, 1 14\n"),
        ("jobshop", "2 3\nTimes\n13 12 12\n12 11 14\nMachines\n0 1 2\n0 2 1\n"),
        ("jobshop", "2 3\n13 12 12\n12 11 14\n1 2 3\n1 3 2\n"),
        ("flexible", "2 2\n2 2 1 5 0 3 1 1 4\n1 2 0 2 1 9\n"),
        ("flexible", "2 2 1,5\n2\n2 2 5 1 3\n1 2 4\n1\n2 1 2 2 9\n"),
        ("setups", "2 2 2\n2 5 0 0 3 1 0\n2 4 0 1 6 1 1\n1 9\n0 2\n7 0\n"),
        ("patterson", SAMPLES["patterson"].text.replace("\n", " ")),
        ("patterson", SAMPLES["patterson"].text.replace(" ", "\n")),
        ("rcpsp-max", re.sub(r"[][]", "", SAMPLES["rcpsp-max"].text).replace("2 2 0 0", "2 2")),
        ("psplib", SAMPLES["psplib"].text.replace("         2     7", "  2      2     7")),
        ("psplib", SAMPLES["psplib"].text.replace("         2     7       1    1", ",2,7,1,1")),
        ("psplib", SAMPLES["psplib"].text.replace("RESOURCEAVAIL", " RESOURCE AVAIL")),
    ],
)
def test_other_layouts_give_the_same_record(name, text):
    assert parse(text, SAMPLES[name].format) == SAMPLES[name].record


def test_an_open_shop_in_taillards_layout_pairs_times_with_machines():
    text = "2 2 11 12 9 9\nprocessing times :\n5 6\n7 8\nmachines :\n2 1\n1 2\n"
    jobs = [job((1, 5), (0, 6)), job((0, 7), (1, 8))]
    assert parse(text, "openshop") == Shop(2, jobs, ordered=False)
    with pytest.raises(FormatError, match="jobshop and openshop; pass --format"):
        parse(text)


def test_jobs_of_a_stated_job_shop_may_skip_and_revisit_machines():
    jobs = [job((1, 4)), job((0, 1), (1, 2), (0, 3))]
    assert parse("2 2\n1 4\n0 1 1 2 0 3\n", "jobshop") == Shop(2, jobs)


def test_an_end_mark_lets_one_job_be_short():
    full = [job((0, 1), (1, 2)), job((1, 3), (0, 4))]
    assert parse("3 2\n0 1 1 2\n1 3 0 4\n1 5 -1 -1\n") == Shop(2, [*full, job((1, 5))])


def test_the_extension_settles_a_file_that_fits_two_formats(tmp_path):
    for name in ("shop.txt", "shop.FJS"):
        (tmp_path / name).write_text("1 2\n1 1 2 4\n")
    with pytest.raises(FormatError, match=r"shop\.txt:1: .* jobshop and flexible; pass --format"):
        read(tmp_path / "shop.txt")
    assert read(tmp_path / "shop.FJS") == Shop(2, [job((1, 4))])


def test_the_extension_says_whose_complaint_is_passed_on(tmp_path):
    (tmp_path / "plan.rcmp").write_text("2\n3\n3 5\n")
    with pytest.raises(FormatError, match=r"3 numbers for the capacities, not 2 .as mplib"):
        read(tmp_path / "plan.rcmp")


def test_the_content_outweighs_the_extension(tmp_path):
    (tmp_path / "shop.sm").write_text(SAMPLES["jobshop"].text)
    assert read(str(tmp_path / "shop.sm")) == SAMPLES["jobshop"].record


def test_a_file_may_be_open_as_text():
    assert read(io.StringIO(SAMPLES["jobshop"].text)) == SAMPLES["jobshop"].record


@samples
def test_every_format_may_hold_several_instances(sample):
    assert parse(sample.text * 3, instance=3) == sample.record
    with pytest.raises(FormatError, match="holds 3 instances; pass --instance with 1 to 3"):
        parse(sample.text * 3)


def test_an_instance_is_chosen_by_name_or_by_number():
    first, second = SAMPLES["jobshop"], SAMPLES["ragged"]
    text = f"+++\n instance one\n+++\nA 2x3 instance\n{first.text}# instance Two\n{second.text}"
    assert parse(text, instance="one") == parse(text, instance="1") == first.record
    assert parse(text, instance="two") == parse(text, instance=2) == second.record
    for missing in ("three", 0, 3):
        with pytest.raises(FormatError, match=r"no instances are called .* such as 'one'"):
            parse(text, instance=missing)
