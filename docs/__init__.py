"""The documentation, installed with the program so that the manual opens from the window."""
