"""A vessel's fixed data: its model, and reading it from a folder."""

from .folder import find_vessel, installed_vessels, load_vessel, standard_conditions
from .model import Vessel, vessel_from_files
from .spec import VesselSpec

__all__ = [
    "Vessel",
    "VesselSpec",
    "find_vessel",
    "installed_vessels",
    "load_vessel",
    "standard_conditions",
    "vessel_from_files",
]
