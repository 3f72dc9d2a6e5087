"""The operating manual: pages of `docs/`, for the window and as a PDF."""
