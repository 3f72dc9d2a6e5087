"""A booklet's tables, from files as they arrive, into a vessel's folder.

`grids` reads a file into cells, `layout` finds the tables among them, and `columns` says what each column is. A
`source` gives its columns in the program's units and axes, with `questions` where the file does not say. `upright`,
`heeled` and `spaces` make the vessel's tables, `checking` validates them, and `target` writes them.
"""
