"""Results as blocks, which become text, Markdown or HTML."""
