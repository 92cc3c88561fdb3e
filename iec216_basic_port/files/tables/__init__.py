"""Labs' own tables and workbooks."""
