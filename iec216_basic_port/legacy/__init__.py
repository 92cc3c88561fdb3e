"""The 1993 program's own output: reading its reports, comparing with them, and running it under PC-BASIC."""
