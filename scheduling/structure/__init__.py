"""The description of a model: flat, numbered records for all that is not propagation."""
