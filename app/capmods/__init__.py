"""The ledger of capacity modifications, whose sum is ICAP."""
