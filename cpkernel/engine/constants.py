"""Numbers that the compiled modules share. Each module's header gives its copy a C type."""

INFINITY = 1 << 62

# Variable 0 is the constant zero, so its two flags are constant too.
FALSE = 0
TRUE = 1

# A reason is one of these kinds plus eight times an index, whose meaning the kind gives.
DECISION = 0
ARC = 1  # the arc that pushed the bound
VETO = 2  # the arc whose violation cleared its flag
CLAUSE = 3  # the clause's place in the pool
LISTED = 4  # the end of a list of literals on the trail
SCOPE = 5  # the propagator, which explains on demand or gets the default reason

# A clause in the pool is this header, then (slot, value) pairs.
END = 0  # the distance to the next clause
GLUE = 1  # how many levels it spanned when learned; 0 for a clause of the model
USED = 2  # the conflict that last needed it
AUTHOR = 3
BODY = 4

WAVE = 64  # the most entries that arcs take up at once

# Propagator priorities, by the cost of a call. Lower runs first.
CONSTANT = 0
LINEAR = 1
LOG_LINEAR = 2
QUADRATIC = 3
CUBIC = 4

# When an engine runs redundant propagators.
UNRATIONED = 0
WHILE_PAYING = 1
SUSPENDED = 2
