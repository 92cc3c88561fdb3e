"""Every screen that the 1993 program did not have."""
