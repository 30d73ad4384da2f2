"""Screws, blind rivets, bolts and groups of them. Forces are in N and sizes in mm."""
