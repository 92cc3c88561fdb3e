"""The terminal app. `app` routes keys, `session` holds the data, and `screens` has a file for each screen."""
