"""One simulation run: from its file to its channels, its signals, its cycles and its peaks."""
