"""Beams over several supports.

x runs from the left end. Loads and deflections are positive downward, reactions upward, and sagging moments positive.
"""
