"""The history of Capacity Interconnection Rights: requests, grants, retention and losses."""
