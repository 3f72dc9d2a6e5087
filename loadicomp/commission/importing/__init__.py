"""A booklet's tables, from files as they arrive, into a vessel's folder.

`grids` reads a file into cells, `layout` finds the tables among them, and `columns` says what each column is.
`source` gives a column in the program's units and axes, asking `questions` where the file does not say.
`booklet`, `heeled` and `spaces` make the vessel's tables, and `delivery` checks and writes them.
"""
