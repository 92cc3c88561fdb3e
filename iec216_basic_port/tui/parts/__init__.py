"""Larger parts that several screens show."""
