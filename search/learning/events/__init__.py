"""Search on the order of events, for activities that run as a chain of pieces."""
