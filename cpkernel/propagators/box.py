"""A *box* holds the bounds of x, y and z as the trail does: a lower bound, then minus the upper."""

X = 0
Y = 2
Z = 4
