"""The evidence for class that the program does what it must, gathered from live runs."""
