"""The auction calendar, from which deadlines and effective years follow."""
