"""Making up for what real terminals send, and for what they cannot show."""
