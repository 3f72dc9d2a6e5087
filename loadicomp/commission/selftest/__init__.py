"""The self-test: the vessel's test conditions against their stored results, and the installation test."""

from .recording import record_selftest
from .run import SelfTest, run_selftest
from .stored import store_results

__all__ = ["SelfTest", "record_selftest", "run_selftest", "store_results"]
