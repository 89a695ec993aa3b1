"""Classic slips with centrifugal pumps."""

from . import impeller, performance, refinements, volute

__all__ = ["impeller", "performance", "refinements", "volute"]
