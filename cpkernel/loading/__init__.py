"""Loading: constraints, and the posting of a model in an engine."""
