"""The built-in ways to choose a variable and a value."""

FIRST = 0
SMALLEST_DOMAIN = 1
SMALLEST_MIN = 2
LARGEST_MAX = 3
RANDOM = 4

MIN = 5
MAX = 6
MIDDLE = 7
LOWER = 8
UPPER = 9
EDGE = 10  # the lowest sixteenth: value by value in a small domain, yet quick in a huge one

VARIABLES = {
    "first": FIRST,
    "smallest-domain": SMALLEST_DOMAIN,
    "smallest-min": SMALLEST_MIN,
    "largest-max": LARGEST_MAX,
    "random": RANDOM,
}
VALUES = {"min": MIN, "max": MAX, "middle": MIDDLE, "random": RANDOM}
HALVES = {"lower": LOWER, "upper": UPPER, "random": RANDOM}
