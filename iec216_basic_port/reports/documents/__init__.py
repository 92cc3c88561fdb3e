"""The report that a lab files, as HTML or PDF."""
