"""Figures of centrifugal pumps."""

from . import impeller

__all__ = ["impeller"]
