"""The compiled inner loops. They allocate nothing: callers hand them every array.

`layout` names the data. `randomness`, `outages` and `years` draw a year; `dispatch` runs one hour
and `walk` the days that matter; `search`, `assess`, `replay` and `history` are called from Python.
"""
