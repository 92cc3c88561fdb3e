"""Arithmetic that serves clause 3 but is not part of it."""
