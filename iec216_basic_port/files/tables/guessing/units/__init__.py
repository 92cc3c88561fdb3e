"""Each column's decimal mark and unit. A cell's own unit comes first, then an option's, a header's and a title's."""
