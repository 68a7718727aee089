"""The pages served at `/`. They call what the API calls, and decide nothing themselves."""
