"""A kit that tests the constraints of a small model against brute force, and against themselves."""

from cpkernel.testing.brute_force import brute_force
from cpkernel.testing.kit import Counterexample, check_propagation

__all__ = ["Counterexample", "brute_force", "check_propagation"]
