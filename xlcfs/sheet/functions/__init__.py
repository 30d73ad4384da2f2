"""The declarations of the worksheet functions."""
