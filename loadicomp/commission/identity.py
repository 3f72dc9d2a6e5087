"""A vessel's name and standing, for a result or a page that is not one condition's."""

from ..assessment.result import VesselIdentity
from ..vessel import Vessel


def identity_of(vessel: Vessel) -> VesselIdentity:
    named = vessel.spec.vessel
    return VesselIdentity(named.label, named.identifier, vessel.fingerprint, vessel.seal, named.demonstration)
