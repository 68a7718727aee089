"""From a resource's facts and a posting to its AUCAP, and the factors that exchanges fetch."""
