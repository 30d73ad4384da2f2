"""A whole building: its forces, the check of every member, and the choice of profiles."""
