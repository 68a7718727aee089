"""Sell Offers and FRR commitments, held to the Accredited UCAP."""
