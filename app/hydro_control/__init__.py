"""The five-yearly test that reservoir hydro controls its output, and its class afterwards."""
