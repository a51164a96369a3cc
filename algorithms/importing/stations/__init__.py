"""Who the stations are, and where."""
