"""The one reader behind every command and upload: CSV, gzip, zip, xlsx and Parquet.

    from app.files.columns import Column, columns_of
    from app.files.faults import Faults
    from app.files.hourly import read_hourly
    from app.files.options import ReadOptions
    from app.files.sources import Upload, find_table
    from app.files.tables import read_table

    options = ReadOptions(timezone="America/New_York")
    with Faults() as faults:  # on leaving, raises FaultyFileError if any fault was added
        outages = read_table(
            folder / "outages.csv",  # or Upload("outages.xlsx", content)
            [Column("resource"), Column("start", "instant"), Column("mw", "float", minimum=0)],
            faults,
            options,
        )
        for row in outages.frame.index[~outages.frame["resource"].isin(known)]:
            faults.add(outages.file, row, "the resource is unknown")

        table = read_table(upload, columns_of(Component), faults)
        components = table.validate(Component, faults)  # {row: Component}

        load = read_hourly(path, [Column("load_mw", "float")], faults, options, group="scenario")
        profiles = read_hourly(path, [], faults, options, others=Column("", "float", maximum=1))
    faults.warnings  # for the caller to show

A row with a fault is left out of what is returned, so nothing may be stored until the block ends.
A file that cannot be read at all raises at once. This module imports nothing, so that commands
start quickly.
"""
