"""Step 2: from cells and options to a reading, or to questions.

`header_row`, with `oven_headings`, parts the sheet into a `head`. Then `proposal` takes these in turn, and stops at
the first that asks:

1. `columns`, with `arrangements`: each column's role, by its header.
2. `rows`, with `text_rows`, `oven_column_rows` and `further_tables`: which rows hold data.
3. `roles`, with `property_roles`, `counts` and `cycles`: those roles, held against the cells.
4. `statuses`, with `unknown_statuses`: what each word for a fate means.
5. `doubts`: whether a spare column plainly has a role. `contradictions`: whether the statuses fit the times.
6. `units`: decimal marks, temperature scales and units of time.

A column's `place` counts from 0. It is `stated` if the user gave its role, and `spare` if it has no part in the result.
"""
