"""Figures, tables, the scorecard, the paper and the web page. Private: see `pensionlab.__all__`."""
