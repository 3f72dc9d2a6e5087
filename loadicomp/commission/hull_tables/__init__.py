"""The booklet's tables, calculated from the hull."""
