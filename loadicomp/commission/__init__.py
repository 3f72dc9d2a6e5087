"""Bringing a vessel into service: her data written, imported, checked and sealed."""
