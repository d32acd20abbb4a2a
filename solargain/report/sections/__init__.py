"""The parts of the report, each as a list of blocks."""
