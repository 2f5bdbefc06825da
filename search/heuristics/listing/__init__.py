"""The list scheduler, and the searches over its lists."""
