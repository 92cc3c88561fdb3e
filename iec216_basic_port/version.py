"""The one place that states the version. It must rise whenever a result changes: tests/versions sees to that."""

VERSION = "1.3.0"
