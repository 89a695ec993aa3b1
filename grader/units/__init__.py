"""Kinds of quantity, their units, and how numbers are printed."""
