"""Files in and out: disc files, tables and workbooks, and the one atomic write."""
