"""The built-in plugins, one per machine class, and the hydraulics that they share."""
