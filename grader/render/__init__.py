"""Printed matter: sheets, solutions, keys and feedback, as HTML and PDF."""
