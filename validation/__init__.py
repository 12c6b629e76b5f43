"""Checks of symlife's answers against a reference, against simulation and against themselves."""
