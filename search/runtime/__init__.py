"""The runtime that every search shares: the incumbent, limits, results and workers."""
