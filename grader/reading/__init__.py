"""Reading what a student typed: numbers, arithmetic, units and choices."""
