"""Worksheet functions, the parsing of cell values, and templates."""
