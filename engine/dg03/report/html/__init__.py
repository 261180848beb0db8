"""Self-contained pages: no network, and no scripts."""
