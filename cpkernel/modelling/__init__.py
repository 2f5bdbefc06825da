"""Models, their solutions, and stepping through their propagation by hand."""
