"""Keeps programs working that import what an earlier release offered."""
