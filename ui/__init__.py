"""The window: PySide6 over the core, with no arithmetic of its own."""
