"""What went into a build, and how builds differ. Private: see `pensionlab.__all__`."""
