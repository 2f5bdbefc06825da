"""The stock resource."""
