"""Pass/fail plans, the batch check, and constant failure rates, after sections 2 and 3.1 of Choi's survey."""
