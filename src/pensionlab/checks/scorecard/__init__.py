"""Our numbers beside the papers'."""
