"""The cumulative resource."""
