"""Classic slips with centrifugal pumps."""

from . import impeller

__all__ = ["impeller"]
