"""The energy resource."""
