"""The screens for planning, following and simulating a test."""
