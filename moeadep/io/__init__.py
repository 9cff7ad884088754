"""Reading and writing files.

Options and plain headings decide how a file is read. Values never do, but they may raise a
question: an InputError that names the doubt and the option to give.
"""
