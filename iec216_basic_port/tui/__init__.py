"""The terminal app. `shell` routes keys, `flow` picks screens from `original` and `extras`, `session` has the data."""
