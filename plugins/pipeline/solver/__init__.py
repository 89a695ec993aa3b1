"""The relations, a module for each family of models. Friction factors are Darcy's."""
