"""Remarks on the data, which never change a result."""
