"""Figures of centrifugal pumps."""

from . import impeller, performance, volute

__all__ = ["impeller", "performance", "volute"]
