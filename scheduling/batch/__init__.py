"""The batch resource."""
