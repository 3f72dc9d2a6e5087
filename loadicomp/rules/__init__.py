"""The criteria: one module a rule book, one small function a clause."""

from collections.abc import Mapping

from . import is_code, limits, prs_104p, prs_hsc
from .rule_set import RuleSet

RULE_SETS: Mapping[str, RuleSet] = {rules.id: rules for rules in (prs_104p.RULES, prs_hsc.RULES, is_code.RULES)}
LIMITS = limits.RULES
