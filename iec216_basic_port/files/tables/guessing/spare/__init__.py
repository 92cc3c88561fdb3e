"""Columns with no role, judged by their cells. If leaving one out could change the result, the user is asked."""
