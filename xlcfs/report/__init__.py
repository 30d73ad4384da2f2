"""Figures and documents made from a calculation and its trace."""
