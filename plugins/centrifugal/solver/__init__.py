"""The relations. Station 1 is the impeller's inlet and 2 its outlet.

A vane angle β is measured from the tangent opposite to the vane's motion, so that Vt = u − Vm cot β, and a flow angle α
from the tangent along it.
"""
