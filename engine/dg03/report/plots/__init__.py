"""The look that all figures share, and the picture of a sweep."""
