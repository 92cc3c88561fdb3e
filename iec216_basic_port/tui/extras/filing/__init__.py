"""Reports to file: their details, the lab's settings, and a candidate against a reference."""
