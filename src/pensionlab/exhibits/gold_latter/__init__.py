"""The exhibits of Gold and Latter (2009) and Norcross (2010)."""
