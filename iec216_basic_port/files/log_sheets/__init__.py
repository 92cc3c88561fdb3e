"""The parts from which `log_workbook` is made."""
