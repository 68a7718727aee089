"""Studies in the service: frozen inputs, their runs and their results."""
