"""Reading instances and fronts as people save them, and writing our own files."""
