"""The translator's ports, against live R."""
