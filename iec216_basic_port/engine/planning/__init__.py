"""Tests that have not yet ended: simulated, planned or forecast.

All share one model, lognormal lives about an Arrhenius line, and `batches` takes their endings through the engine.
`experiment` and `simulation` repeat a whole test, and `proposal` chooses one. For a test under way, `progress` has
the tallies, `endings` the lives to come, and `forecast` what follows from them.
"""
