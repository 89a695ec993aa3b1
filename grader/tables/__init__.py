"""Rosters and answer files, read from whatever people save."""
