"""The algorithms, one to a file, and the driver and threads that they share."""
