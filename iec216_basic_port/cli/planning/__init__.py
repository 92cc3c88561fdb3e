"""The commands about tests that have not yet ended."""
