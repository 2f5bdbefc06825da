"""What the benchmark scripts share: instances, measuring in fresh processes, and tables."""
