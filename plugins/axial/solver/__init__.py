"""The relations of axial pumps: `blading` looks at the blades, and `whole_pump` at the machine from outside."""
