"""One module for each subcommand of `pensionlab`. Private: see `pensionlab.__all__`."""
