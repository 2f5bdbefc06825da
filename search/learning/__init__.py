"""The conflict-driven search, which learns clauses and proves bounds."""
