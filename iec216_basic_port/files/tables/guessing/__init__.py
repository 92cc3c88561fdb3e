"""Step 2: from cells and options to a reading, or to questions.

`header` finds where the table starts. Then `proposal` takes these in turn, and stops at the first that asks:

1. `columns.by_header`: the role that each header suggests.
2. `rows`: which rows hold data.
3. `columns.by_cells`: those roles, held against the cells.
4. `statuses`: what each word for a fate means.
5. `doubts`: whether a spare column plainly has a role.
6. `statuses.contradictions`: whether the statuses fit the times.
7. `units`: decimal marks, temperature scales and units of time.

A column's `place` counts from 0. It is `stated` if the user gave its role, and `spare` if it has no part in the result.
"""
