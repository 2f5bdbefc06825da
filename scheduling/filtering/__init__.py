"""Filtering: the tasks, rules, order flags and clocks that all propagators of time share."""
