"""Station records as people keep them, in text files, workbooks and folders, read into one long table."""

from .options import ImportOptions
from .records import ImportedRecords, import_records
from .stationtable import StationTable, read_station_table

__all__ = ["ImportOptions", "ImportedRecords", "StationTable", "import_records", "read_station_table"]
