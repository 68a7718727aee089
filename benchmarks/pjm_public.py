"""Time and memory of the whole `aucap study run` on a PJM-sized study, with every rating.

Run `python benchmarks/pjm_public.py [FOLDER]`. Each size runs in a process of its own, after a
first run that fills the cache of compiled code. The yardstick is one dense float32 NumPy pass over
as many hours, which does no storage, calibration or rating.
"""

import json
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np

FOLDER = Path(__file__).parents[2] / "shared" / "studies" / "pjm-public"
AUCAP = Path(sys.executable).parent / "aucap"
DRAWS = (3_100, 31_000)
HOURS_A_YEAR, YEARS_A_BATCH, HISTORY_DAYS = 8_760, 100, 1_826
MOST_SHARE_OF_DENSE, MOST_GB = 0.5, 1.0


def run(folder: Path, draws: int) -> tuple[dict[str, Any], float, float, float]:
    """The result, wall seconds, CPU seconds and peak GB."""
    command = [AUCAP, "study", "run", folder, "--json", "--draws", str(draws)]
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        printed = process.stdout.read() if process.stdout else b""
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit("The study did not run.")
    peak_gb = usage.ru_maxrss / (1e9 if sys.platform == "darwin" else 1e9 / 1024)
    wall_s = time.perf_counter() - start
    return json.loads(printed), wall_s, usage.ru_utime + usage.ru_stime, peak_gb


def dense_pass_s(years: int) -> float:
    """Draw a history day and a load error for each day, and total the shortfall of every hour."""
    random, days = np.random.default_rng(1), HOURS_A_YEAR // 24
    load_mw = random.uniform(60e3, 150e3, (days, 24)).astype(np.float32)
    supply_mw = random.uniform(145e3, 190e3, (HISTORY_DAYS, 24)).astype(np.float32)
    start = time.process_time()
    for _ in range(years // YEARS_A_BATCH):
        drawn = random.integers(HISTORY_DAYS, size=(YEARS_A_BATCH, days))
        error = 1 + 0.012 * random.standard_normal((YEARS_A_BATCH, days, 1), dtype=np.float32)
        short_mw = np.maximum(load_mw * error - supply_mw[drawn], 0)
        short_mw.sum(), (short_mw > 0.1).any(axis=2).sum()
    return time.process_time() - start


def main() -> int:
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else FOLDER
    run(folder, DRAWS[0])
    runs = [run(folder, draws) for draws in DRAWS]
    print("  years  wall s  CPU s  peak GB  solved peak MW  EUE MWh")
    for result, wall_s, cpu_s, peak_gb in runs:
        print(
            f"{result['simulated_years']:>7,} {wall_s:>7.1f} {cpu_s:>6.1f} {peak_gb:>8.2f}"
            f" {result['solved_peak_mw']:>15,.0f} {result['eue_mwh']['mean']:>8,.0f}"
        )
    result, _, cpu_s, peak_gb = runs[-1]
    dense_s = dense_pass_s(result["simulated_years"])
    print(
        f"The dense pass takes {dense_s:.1f} CPU s; the study takes {cpu_s / dense_s:.2f} of that."
    )
    return int(cpu_s > MOST_SHARE_OF_DENSE * dense_s or peak_gb > MOST_GB)


if __name__ == "__main__":
    sys.exit(main())
