"""Figures as SVG, shared by pages and PDF."""
