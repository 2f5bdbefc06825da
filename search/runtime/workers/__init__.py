"""Helpers that search beside the calling process, on this machine or on a cluster."""
