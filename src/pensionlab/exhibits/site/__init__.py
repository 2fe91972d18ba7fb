"""One web page for a study, in which to look up a plan or a state."""
