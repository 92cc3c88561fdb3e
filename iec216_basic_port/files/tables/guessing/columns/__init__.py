"""Each column's role: first `by_header`, and once the rows of data are known, `by_cells`."""
