"""One calendar of what each provider owes, and by when."""
