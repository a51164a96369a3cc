"""From a sheet of any shape to the long form: its header, what its columns hold, and its values."""
