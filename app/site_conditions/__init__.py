"""Rated site conditions, correction curves and the rated capability that they give."""
