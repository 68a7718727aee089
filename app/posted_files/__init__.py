"""The files that PJM posts with its ELCC report of December 2022: written, and read."""
