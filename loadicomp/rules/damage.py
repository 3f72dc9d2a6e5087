"""Damage cases and their flooding, for the layers that show them. One book defines them; any vessel may use them."""

from .prs_hsc.damage.cases import MIRRORED, Damage, Opened, compartment_label, damage_cases, together
from .prs_hsc.damage.flooding import OPPOSITE, SHOWN_DEG, FloodedCase, flooded_cases
from .prs_hsc.damage.judging import judged_case, low_side, worst_case_id
from .prs_hsc.damage.mirror_loads import floods_as_mirror_image

__all__ = [
    "MIRRORED", "OPPOSITE", "SHOWN_DEG", "Damage", "FloodedCase", "Opened", "compartment_label", "damage_cases",
    "flooded_cases", "floods_as_mirror_image", "judged_case", "low_side", "together", "worst_case_id",
]  # fmt: skip
