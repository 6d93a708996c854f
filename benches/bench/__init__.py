"""Measures the command and the page, alone and beside other solvers."""
