"""What `accept` and `rate` say."""
