"""How results are shown: styles, charts, reports and windows."""
