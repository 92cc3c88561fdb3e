"""What the user has said about a table, by its options. Nothing here guesses."""
