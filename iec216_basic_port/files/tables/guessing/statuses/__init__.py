"""The `meanings` of words for a fate, and the questions about `unknown` words and `contradictions`."""
