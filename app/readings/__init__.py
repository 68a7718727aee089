"""The operator's choice where PJM's text can be read two ways."""
