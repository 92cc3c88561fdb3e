"""Graphs: each is described once, and drawn by plotext or matplotlib."""
