"""Demonstration vessels, one folder each. None of them is a real vessel."""
