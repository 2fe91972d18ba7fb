"""CSV and Excel as people save them, numbers and dates, and Parquet."""
