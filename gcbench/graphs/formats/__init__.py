"""Graph files. Each reader turns text into a `Parsed`; `graphs/files.py` picks the reader."""
