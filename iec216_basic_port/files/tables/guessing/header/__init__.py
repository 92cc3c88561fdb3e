"""Where a table starts. `finding` looks for the header, and parts the sheet there into a `head`."""
