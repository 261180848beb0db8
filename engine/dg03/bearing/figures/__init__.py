"""Figures of a bearing. Their numbers come from evaluating the rules, so they follow an overlay."""
