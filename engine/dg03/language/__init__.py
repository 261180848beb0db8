"""The rule language: reads rule files, and turns them into a checked rule set."""
