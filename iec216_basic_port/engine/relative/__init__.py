"""A candidate material against a reference whose rating is known from service."""
