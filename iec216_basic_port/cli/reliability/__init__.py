"""The commands `accept` and `rate`."""
