"""Labs' own tables, read in three steps. Start with `table`, which takes them in turn.

1. `cells`: any format becomes a grid of what a person sees in it.
2. `guessing` proposes a `reading`, which says everything about that grid, or else asks. Nothing else guesses.
   It starts from what the user has `stated`. Then `accounting` warns of whatever the reading leaves out.
3. `lives` with `tally`, or `measurements`, turn the cells and the reading into data.
"""
