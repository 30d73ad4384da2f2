"""A whole building's check in cells and files: the members table in, the result tables out."""
