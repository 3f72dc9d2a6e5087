"""`python -m loadicomp`."""

from .cli import main

main()
