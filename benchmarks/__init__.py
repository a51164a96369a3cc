"""Measurements of speed, memory and accuracy. Run one as `.venv/bin/python -m benchmarks.<name>`."""

import sys
from pathlib import Path

# Benchmarks use the tests' data and synthetic networks, as `support`.
sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))
