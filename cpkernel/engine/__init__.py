"""The compiled core: bounds, trail, precedence graph, clauses, queue and conflict analysis.

Variable ``x`` owns the *slots* ``2x`` (its lower bound) and ``2x + 1`` (minus its upper bound).
A *literal* ``(slot, value)`` says that the slot's bound is at least ``value``. A *flag* is a
literal on a Boolean, named by its slot alone; ``flag ^ 1`` is its negation.
"""
