"""Paper: every PDF that the program prints, and the rows of tables that the terminal and the window share with it."""
