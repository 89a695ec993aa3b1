"""Drag machines, in which a moving surface and a liquid drive one another by shear alone."""
