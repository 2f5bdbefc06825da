"""The unary resource, with a file for each filtering rule."""
