"""The data that providers submit for the ELCC analysis, its documents and its validation."""
