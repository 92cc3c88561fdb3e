"""Step 1: from the bytes of any format to a grid of what a person sees in it."""
