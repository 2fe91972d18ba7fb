"""The paper: sentences chosen by the results, and their typesetting."""
