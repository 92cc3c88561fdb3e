"""Training: the worked calculation, lessons and their exercises, and trainees' progress."""
