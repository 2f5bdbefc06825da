"""A first schedule in one pass, for large models that local search cannot express."""
