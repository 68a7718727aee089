"""Elections of a duration class or of how a facility is modelled, and requests to change them."""
