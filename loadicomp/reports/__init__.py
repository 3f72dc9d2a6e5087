"""Paper: every PDF that the program prints."""
