"""Local search on the disjunctive graph: the order of the work on each machine."""
