"""Seeing how a table is read, and answering what it leaves open."""
