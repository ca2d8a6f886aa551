"""Everything that compares timeslab with something else. Run it from a checkout."""
