"""Machines that work on a perfect gas. A subscript 0 marks a stagnation state."""
