"""Finding, and with consent installing, the Python packages that QGIS does not bring."""
