"""Step 2: from cells and options to a reading, or to questions. `proposal` takes the parts in turn."""
