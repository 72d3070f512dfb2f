"""From a problem to a flat program, and from a program to a running kernel."""
