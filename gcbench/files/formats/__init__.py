"""Formats that say what they are. Each reader makes a `Parsed`; `files/reading.py` picks one."""
