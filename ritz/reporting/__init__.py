"""Results put into words: the summary of one panel, and the HTML calculation sheet."""
