"""The net beneath the guessing: whatever a reading leaves out is harmless or named, or else gets a caution."""
