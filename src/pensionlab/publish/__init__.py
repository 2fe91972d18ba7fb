"""The paper, the page and the summary."""
