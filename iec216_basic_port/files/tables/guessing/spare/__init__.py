"""Columns with no role. Start with `accounting`: each is plainly harmless, or else gets a question or a caution."""
