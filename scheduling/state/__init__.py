"""The state resource."""
