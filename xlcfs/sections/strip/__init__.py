"""Elastic buckling of any open section by the finite strip method: simple supports and one half-wave."""
