"""Which rows hold data, and which are text. Start with `data_rows`."""
