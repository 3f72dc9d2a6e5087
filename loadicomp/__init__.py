"""Loadicomp."""
