"""Decisions and rules in the window: their nodes, their forms, and the list of those that fit."""
