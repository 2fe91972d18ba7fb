"""One reader for each publisher, and downloads."""
