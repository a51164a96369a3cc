"""What every tool stands on: parameters, reading layers, and writing outputs whole or not at all."""
