"""The criteria: one module a rule book, one small function a clause."""

from collections.abc import Mapping

from . import is_code, limit_curves, limits, prs_104p, prs_hsc, prs_motor_boat
from .rule_set import RuleSet

RULE_SETS: Mapping[str, RuleSet] = {
    book.RULES.id: book.RULES for book in (prs_104p, prs_motor_boat, prs_hsc, is_code, limit_curves)
}
LIMITS = limits.RULES
