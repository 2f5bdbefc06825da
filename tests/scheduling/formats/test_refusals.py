"""A file that cannot be trusted gets its line and a cause, and never a wrong record."""

import gzip
import pickle
import random
import tracemalloc

import pytest
from hypothesis import settings

from scheduling.formats import FORMATS, FormatError
from scheduling.formats.lines import MAX_BYTES
from tests.scheduling.formats.samples import SAMPLES, parse

SLIPS = [
    ("jobshop", "2 11", "2 2.7", 3, "'2.7', not a whole number"),
    ("jobshop", "2 11", "2 2,7", 3, "no decimal or thousands mark"),
    ("jobshop", "2 11", "2 1.100", 3, "no decimal or thousands mark"),
    ("jobshop", "2 11", "2 1.1E+11", 3, "may have been rounded"),
    ("jobshop", "2 11", "2 -11", 3, "at least 0, not -11"),
    ("jobshop", "2 11", "2 1l", 3, "'1l', which is not a number"),
    ("jobshop", "2 11", "2 1_1", 3, "'1_1', which is not a number"),
    ("jobshop", "2 11", "2 99999999999999", 3, "beyond the limit"),
    ("jobshop", "2 11", "2 " + "9" * 5000, 3, "beyond the limit"),
    ("jobshop", "2 11", "2 1e999999999", 3, "beyond the limit"),
    ("jobshop", "0 12 2 11 1 14", "0,12,2,,1,14", 3, "an empty field"),
    ("jobshop", "0 12 2 11 1 14", '0,12,2,"1,100",1,14', 3, "thousands mark"),
    ("jobshop", "0 13 1 12 2 12", "0,13,1,12,#N/A,12", 2, "'#N/A', which is not a number"),
    ("jobshop", "2 3\n", "3 3\n0 5 1 6\n", 2, "seems cut short"),
    ("patterson", "0 0 0 3 2 3 2", ",0,0,3,2,3,2", 3, "an empty field"),
    ("jobshop", "0 13", "7 13", 2, "machine 7 is out of range"),
    ("jobshop", "2 11", "3 11", 3, "machine 3 is out of range.* counts from 0"),
    ("jobshop", "2 12\n", "2\n", 2, "the line ends before a duration"),
    ("jobshop", " 1 14", "", 3, "seems cut short"),
    ("jobshop", "2 3\n", "3 3\n", 3, "the file ends before job 3 of 3"),
    ("jobshop", "2 3\n", "1 3\n", 3, "more data than the header declares"),
    ("jobshop", "2 3\n", "0 3\n", 1, "jobs must be at least 1"),
    ("dates", "2 2\n", "", 1, "expected the header 'jobs machines'"),
    ("jobshop", "14\n", "14\nJ3 0 1 1 1 2 1\n", 4, "more than the header declares"),
    ("jobshop", "0 12 2", "O 12 2", 3, "'O', which is not a number"),
    ("taillard", "1 3 2", "1 3 3", 8, "visits a machine twice"),
    ("taillard", "1 3 2", "1 0 2", 8, "machine 0 is out of range"),
    ("taillard", "12 11 14", "12 11", 5, "expected 3 numbers for job 2"),
    ("taillard", "Machines\n1 2 3\n1 3 2\n", "", 5, "ends before the machines of job 1"),
    ("dates", " 9 5", "", 3, "job 1 has 7 numbers, but this has 5"),
    ("ragged", "1 6 -1 -1", "1 6", 3, "seems cut short"),
    ("openshop", "14 16 11", "14 16 11 12", 3, "expected 3 numbers for job 2 of 2, not 4"),
    ("flexible", "1 2 4\n", "1 2\n", 2, "the line ends before a duration"),
    ("flexible", "1 2 4\n", "1 2 4 8\n", 2, "'8' follows the end of job 1"),
    ("flexible", "2 2 9", "2 1 9", 3, "lists machine 1 twice"),
    ("flexible", "2 2 9", "2 0 9", 3, "machine 0 is out of range"),
    ("setups", "6 2 2", "6 2 3", 3, "family 3 is out of range"),
    ("setups", "1 4 0", "1 1 0", 8, "differ from the order of its operations"),
    ("patterson", "1 1 4", "1 1 5", 4, "successor must be from 1 to 4, not 5"),
    ("patterson", "1 1 4", "1 1 2", 4, "its own successor"),
    ("patterson", "\n0 0 0 0\n", "\n", 5, "ends before the duration of activity 4"),
    ("rcpsp-max", " [4]", "", 3, "the line ends before a lag"),
    ("rcpsp-max", "2 1 6", "3 1 6", 8, "next activity must be 2, not 3"),
    ("rcpsp-max", "1 1 2 2 3", "1 2 2 2 3", 3, "number of modes must be 1"),
    ("mplib", "2:2 1:3", "2:3 1:3", 15, "the successor 2:3 is not in the file"),
    ("mplib", "2:2 1:3", "2:2 0:3", 15, "the successor 0:3 is not in the file"),
    ("mplib", "2:2 1:3", "2:1 1:3", 15, "activity 2:1 is its own successor"),
    ("mplib", "2:2 1:3", "02:02:00 1:3", 15, "'02:02:00', which is not 'project:activity'"),
    ("mplib", "2:2 1:3", "2:2", 15, "the line ends before a successor"),
    ("mplib", "\n0 1 0\n", "\n0 4 0\n", 13, "must be 0 or 1, not 4"),
    ("mplib", "2\n3\n3 5", "3\n3\n3 5", 16, "ends before project 3 of 3"),
    ("psplib", ":  1\n", ":  2\n", 5, "number of projects must be 1"),
    ("psplib", "0   D", "1   D", 11, "doubly constrained"),
    ("psplib", "2      0        2", "2      5        2", 15, "release date must be 0"),
    ("psplib", "):  4", "):  3", 20, "successor must be from 1 to 3"),
    ("psplib", "         2     7       1    1\n", "", 29, "next activity must be 2, not 3"),
    ("psplib", "    2    8", "    2", 36, "expected 2 numbers for the capacities"),
]


@pytest.mark.parametrize(("name", "old", "new", "line", "cause"), SLIPS, ids=[s[4] for s in SLIPS])
def test_a_slip_is_refused_with_its_line_and_cause(name, old, new, line, cause):
    sample = SAMPLES[name]
    assert sample.text.count(old) == 1
    for format in (sample.format, None):
        with pytest.raises(FormatError, match=f"^<input>:{line}: .*{cause}"):
            parse(sample.text.replace(old, new), format)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "holds no numbers"),
        (b"# 1 2\nnothing here\n", "holds no numbers"),
        (gzip.compress(b"1 1\n0 5\n"), "not text"),
        ("1 1\n0 5\n".encode("utf-16")[:-1], "damaged or cut short"),
        (b"2 1\n0 5 0 20\n0 6 0 30\n", "may be dates or an operation"),
    ],
    ids=["empty", "prose", "gzip", "half a character", "two more numbers"],
)
def test_what_is_no_instance_is_refused(content, cause):
    with pytest.raises(FormatError, match=cause):
        parse(content, "jobshop")


@pytest.mark.parametrize(
    "text",
    [
        "TYPE: TSP\nNODE_COORD_SECTION\n" + "".join(f"{n} {7 * n} 95\n" for n in range(1, 40)),
        "9\n3\n2 2 1\n" + "14 12 17 11 19 13 12 15 18\n" * 9,
        "1 2 3 4 5 6 7\n",
    ],
    ids=["a tour", "a hybrid shop", "one row"],
)
def test_a_file_that_is_far_from_every_format_gets_a_list_of_them(text):
    with pytest.raises(FormatError, match=f"no format fits well.* are {', '.join(FORMATS)}"):
        parse(text)


def test_a_table_of_orders_is_not_blamed_as_a_job_shop():
    with pytest.raises(FormatError, match=r":1: the file has no row of numbers; the formats are"):
        parse("order,quantity\n" + "A1,20\n" * 9)


def test_a_damaged_flexible_file_is_not_taken_for_a_job_shop():
    with pytest.raises(FormatError):
        parse("2 12\n2 2 2 5 2 4\n1 2 1 2 2 9\n")


def test_an_unknown_format_is_refused():
    with pytest.raises(ValueError, match="must be one of 'jobshop', 'openshop'"):
        parse("1 1\n0 5\n", "sweatshop")


def test_the_error_keeps_its_parts_across_processes():
    error = pickle.loads(pickle.dumps(FormatError("a.txt", 3, "why")))
    assert (error.path, error.line, error.cause, str(error)) == ("a.txt", 3, "why", "a.txt:3: why")


@pytest.mark.parametrize("sample", SAMPLES.values(), ids=SAMPLES)
def test_a_file_cut_between_words_is_refused_or_loses_nothing(sample):
    cuts = [index for index, character in enumerate(sample.text) if character.isspace()]
    refused = 0
    for cut in cuts[-120:]:
        for format in (sample.format, None):
            try:
                assert parse(sample.text[:cut], format) == sample.record
            except FormatError:
                refused += 1
    assert refused > min(len(cuts), 120)


@pytest.mark.parametrize("format", [*FORMATS, None])
@pytest.mark.parametrize("size", [999_998, 10**9])
def test_a_header_that_claims_too_much_allocates_nothing(format, size):
    headers = [f"{size} 1", f"1 {size}", f"{size} {size}", f"1 {size} {size}", f"{size} 1 0 0"]
    tracemalloc.start()
    try:
        for header in headers:
            with pytest.raises(FormatError):
                parse(f"{header}\n3\n1\n", format)
        assert tracemalloc.get_traced_memory()[1] < 1 << 20
    finally:
        tracemalloc.stop()


def test_declared_machines_that_nothing_uses_are_not_built():
    assert len(parse("1 1000000\n5 7 -1 -1\n").build().model.resources) == 1


def test_sizes_beyond_the_limits_are_named():
    with pytest.raises(FormatError, match="jobs is 1000000000, beyond the limit of 1,000,000"):
        parse("1000000000 5\n0 1\n")
    with pytest.raises(FormatError, match="limit of 1,000,000 operations"):
        parse("2000 2000\n1 2\n", "openshop")
    with pytest.raises(FormatError, match="limit of 32 MB"):
        parse(bytes(MAX_BYTES + 1))


JUNK = [*'0123456789 \n\t,;.-+e#[]"²٣\x00\ufeff', "-1 -1", "1e5", "9" * 30, "\nTimes\n", "nan"]


def mutated(text, rng):
    for _ in range(rng.randint(1, 3)):
        at, lines = rng.randrange(len(text) + 1), text.split("\n")
        match rng.randrange(5):
            case 0:
                text = text[:at] + text[at + rng.randint(1, 6) :]
            case 1:
                lines.insert(rng.randrange(len(lines)), rng.choice(lines))
                text = "\n".join(lines)
            case 2:
                del lines[rng.randrange(len(lines))]
                text = "\n".join(lines)
            case _:
                text = text[:at] + rng.choice(JUNK) + text[at + rng.randint(0, 1) :]
    data = text.encode(rng.choice(["utf-8"] * 6 + ["utf-16", "utf-32"]))
    return data[: rng.randint(0, len(data))] if rng.random() < 0.1 else data


def test_a_damaged_file_gives_a_one_line_error_or_a_record_that_builds():
    rng = random.Random(0)
    refusals, built = [], 0
    for _ in range(30 * settings().max_examples):
        sample = rng.choice(list(SAMPLES.values()))
        format = rng.choice([None, sample.format, rng.choice(FORMATS)])
        try:
            record = parse(mutated(sample.text, rng), format)
        except FormatError as error:
            refusals.append(error)
        else:
            built += bool(record.build().activities)
    assert built > len(refusals) / 20 > 0
    assert all(error.line >= 1 and len(str(error).splitlines()) == 1 for error in refusals)
