"""Time and memory to read 13 years of hourly output from Parquet, as a study's `profiles`.

Run `python benchmarks/read_parquet.py`. The output is synthetic: random float64 fractions, which
do not compress. Each size is read in a process of its own, so that its peak memory is its own.
"""

import resource
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from app.files.columns import Column
from app.files.faults import Faults
from app.files.hourly import read_hourly

HOURS = pd.date_range("2012-06-01 04:00", "2025-06-01 03:00", freq="h", tz="UTC")
UNIT_COUNTS = (250, 500, 1000)
MOST_SECONDS, MOST_GB = 30, 2
MOST_GROWTH_PER_VALUE = 1.5


def write(path: Path, units: int) -> float:
    values = np.random.default_rng(1).random((units, len(HOURS)))
    table = pa.table({"time": HOURS, **{f"unit-{n}": row for n, row in enumerate(values)}})
    pq.write_table(table, path, row_group_size=8760, use_dictionary=False)
    return float(values.sum())


def read(path: Path) -> tuple[float, float, float, float]:
    wall, cpu = time.perf_counter(), time.process_time()
    with Faults() as faults:
        fraction = Column("", "float", minimum=0, maximum=1)
        values = read_hourly(path, [], faults, others=fraction).frame.to_numpy()
    wall_s, cpu_s = time.perf_counter() - wall, time.process_time() - cpu
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return wall_s, cpu_s, peak / (1e9 if sys.platform == "darwin" else 1e9 / 1024), values.sum()


def main() -> int:
    print(f"{len(HOURS):,} hours\nunits  wall s  CPU s  peak GB")
    cpu_per_unit_s = []
    fresh = ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1)
    with fresh, tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "profiles.parquet"
        for units in UNIT_COUNTS:
            written = fresh.submit(write, path, units).result()
            wall_s, cpu_s, peak_gb, total = fresh.submit(read, path).result()
            np.testing.assert_allclose(total, written, rtol=1e-10)
            print(f"{units:5}  {wall_s:6.1f}  {cpu_s:5.1f}  {peak_gb:7.2f}")
            cpu_per_unit_s.append(cpu_s / units)
    growth = cpu_per_unit_s[-1] / cpu_per_unit_s[0]
    met = wall_s <= MOST_SECONDS and peak_gb <= MOST_GB and growth <= MOST_GROWTH_PER_VALUE
    print(f"CPU time per value, largest against smallest: {growth:.2f}")
    print(f"{MOST_SECONDS} s, {MOST_GB} GB and growth in proportion: {'met' if met else 'MISSED'}")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
