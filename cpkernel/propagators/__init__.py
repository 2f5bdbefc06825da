"""Propagators over integers, and the functions that choose and post them."""
