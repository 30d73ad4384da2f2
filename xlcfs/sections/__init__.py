"""Thin-walled sections: the plate model, gross properties and the effective section.

x is parallel to the flanges and y is up the web. Sizes are in mm, stresses in MPa, compression is positive.
"""
