"""`iec216 verify`: showing that this installed copy calculates rightly."""
