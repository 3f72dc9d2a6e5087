"""Packages for Windows and Linux, and the set-up of a checkout."""
