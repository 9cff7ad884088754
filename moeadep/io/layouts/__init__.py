"""One reader for each layout of instance file. Each returns None for another layout."""
