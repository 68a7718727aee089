"""Questions answered by running a study several ways. Nothing here can be published."""
