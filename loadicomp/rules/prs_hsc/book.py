"""The rule set that each chapter adds its clauses to."""

from ...text import msg
from ..rule_set import RuleSet
from .notices import notices

RULES = RuleSet("prs-hsc", msg("PRS High-Speed Craft Rules, Part IV"), notices=notices)
