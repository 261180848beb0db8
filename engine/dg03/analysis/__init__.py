"""Questions that take more than one check: how rule sets differ, and what else would pass."""
