"""Solving PyJobShop's models, which needs the extra 'pyjobshop'."""

from search.pyjobshop.solving import solve

__all__ = ["solve"]
