"""The second opinion, by maximum likelihood."""
