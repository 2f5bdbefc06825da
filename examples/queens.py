"""Place n queens so that none attacks another: count the ways for 8, and find one for 20."""

from cpkernel import Expr, Model
from search import solutions, solve


def queens(size: int) -> tuple[Model, list[Expr]]:
    """The model, and per row the column of its queen."""
    model = Model()
    columns = [model.int_var(0, size - 1, name=f"row{row}") for row in range(size)]
    model.all_different(columns)
    model.all_different(column + row for row, column in enumerate(columns))
    model.all_different(column - row for row, column in enumerate(columns))
    return model, columns


if __name__ == "__main__":
    model, columns = queens(8)
    print(sum(1 for _ in solutions(model)), "ways to place 8 queens")

    model, columns = queens(20)
    solution = solve(model, workers=1).solution
    for column in columns:
        print(" ".join("Q" if each == solution[column] else "." for each in range(20)))
