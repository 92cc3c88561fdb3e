"""`iec216 report`: making each file's report, and putting it where it was asked for."""
