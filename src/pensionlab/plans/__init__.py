"""Plans from any source, checked and completed into one table. Private: see `pensionlab.__all__`."""
