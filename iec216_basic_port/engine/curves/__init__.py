"""From a property measured against time to times to end-point (IEC 60493-1, 4)."""
