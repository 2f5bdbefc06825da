"""Files that other solvers' readers got wrong."""

import pytest

from scheduling.formats import FormatError, read
from search import Status, solve


@pytest.mark.parametrize("format", ["flexible", None])
@pytest.mark.parametrize("header", ["1 2 1.5", "1 2"])
def test_27_the_third_number_of_a_flexible_header_is_optional(tmp_path, header, format):
    (tmp_path / "shop.txt").write_text(f"{header}\n1 2 1 3 2 4\n")
    result = solve(read(tmp_path / "shop.txt", format).build().model)
    assert (result.status, result.objective) == (Status.OPTIMAL, 3)


@pytest.mark.parametrize("format", ["jobshop", None])
@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("2 2\n0 2.7 1 3\n1 4 0 5\n", "2: a duration is '2.7', not a whole number"),
        ("2 2\n0 2 1 3\n5 4 0 5\n", "3: machine 5 is out of range"),
        ("3 2\n0 2 1 3\n1 4 0 5\n", "3: the file ends before job 3 of 3"),
    ],
    ids=["fraction", "machine", "jobs"],
)
def test_28_a_faulty_file_is_refused_with_line_and_cause(tmp_path, text, message, format):
    (tmp_path / "shop.txt").write_text(text)
    with pytest.raises(FormatError) as caught:
        read(tmp_path / "shop.txt", format)
    assert str(caught.value).startswith(f"{tmp_path / 'shop.txt'}:{message}")
