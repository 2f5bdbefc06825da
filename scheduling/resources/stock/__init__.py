"""Stocks that activities fill and drain."""
