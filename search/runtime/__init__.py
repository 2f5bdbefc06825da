"""What every way of searching shares: the incumbent, limits, results and workers."""
