"""The simulation beside its peers, and against its targets: `python -m benchmarks.speed [FOLDER]`.

The peers come from the extra `peers`. FOLDER is a marginal study of 13 load years, the size of
PJM's. A target whose peer or folder is absent is not measured. It needs an idle Linux machine.
"""

import argparse
import os
import statistics
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path

from benchmarks.measuring import ROOT, call, on_one_core, run, watching_the_host

FOLDER = ROOT.parent / "shared" / "studies" / "pjm-public"
AUCAP = Path(sys.executable).parent / "aucap"
ROUNDS = 3
PEERS = {"gen_adequacy": (300, 150), "assetra": (40, 500)}
"""The years that each simulates, and how many times faster we mean to be."""
MOST_SIGMAS = 3


class Report:
    def __init__(self):
        self.verdicts, self.missed = [], False

    def row(self, name, figures):
        years = figures.get("years")
        rate = f"{years:9,}{speed(figures):13,.1f}" if years else ""
        times = f"{figures['cpu_s']:8.2f}{figures['wall_s']:8.2f}{figures['peak_mb']:9.0f}"
        print(f"{name:46}{times}{rate}", flush=True)
        return figures

    def judge(self, name, value, *, least=None, most=None):
        is_met = value <= most if least is None else value >= least
        wanted = f"at most {most:,}" if least is None else f"at least {least:,}"
        self.verdicts.append(f"{name:62}{value:9,.2f}  {wanted:15}{'met' if is_met else 'MISSED'}")
        self.missed |= not is_met

    def skip(self, name, cause):
        self.verdicts.append(f"{name:62}not measured: {cause}")


def speed(figures):
    return figures["years"] / figures["cpu_s"]


def median(rows):
    measured = "cpu_s", "wall_s", "kernels_wall_s", "peak_mb"
    return rows[0] | {name: statistics.median(row[name] for row in rows) for name in measured}


def show_agreement(report, rows):
    exact = call("peers.convolution", 3)
    print(f"1,300 two-state units at {rows['aucap']['lole']:.2f} loss days a year")
    print(f"{'':14}{'LOLH':>16}{'EUE, MWh':>20}")
    print(f"{'convolution':14}{exact['lolh'][0]:9.2f}{exact['eue_mwh'][0]:19,.0f}")
    for name, row in rows.items():
        (lolh, lolh_error), (eue, eue_error) = row["lolh"], row["eue_mwh"]
        print(f"{name:14}{lolh:9.2f} ± {lolh_error:4.2f}{eue:12,.0f} ± {eue_error:5,.0f}")
        sigmas = max(abs(row[k][0] - exact[k][0]) / row[k][1] for k in ("lolh", "eue_mwh"))
        report.judge(f"{name} against convolution, standard errors", sigmas, most=MOST_SIGMAS)


def beside_peers(report, compiling):
    rows = {"aucap": call("engine.two_state", 40_000, 3)}
    for name, (years, _) in PEERS.items():
        if find_spec(name):
            rows[name] = call(f"peers.{name}", years, 3)
    show_agreement(report, rows)
    print(f"\n{'':46}{'CPU s':>8}{'wall s':>8}{'peak MB':>9}{'years':>9}{'years/CPU s':>13}")
    report.row("Compiling, once", compiling)
    for name, row in rows.items():
        report.row(f"Two-state, 3 loss days: {name}", row)
    for name, (_, times) in PEERS.items():
        target = f"Years per CPU second, over those of {name}"
        if name in rows:
            report.judge(target, speed(rows["aucap"]) / speed(rows[name]), least=times)
        else:
            report.skip(target, "install the extra `peers`")


def scaling(report, name, function, small, large):
    """Returns the small row. These runs are short, so the three kinds take turns."""
    rounds = []
    for _ in range(ROUNDS):
        few, many = call(function, *small), call(function, *large)
        with on_one_core():
            rounds.append((few, many, call(function, *large, NUMBA_NUM_THREADS="1")))
    few, many, alone = map(median, zip(*rounds, strict=True))
    report.row(f"{name}, 0.1 loss days", few)
    report.row("  ten times the years", many)
    report.row("  those, on one core", alone)
    gain = alone["kernels_wall_s"] / many["kernels_wall_s"]
    report.judge(f"{name}: two cores over one, in the kernels", gain, least=1.8)
    report.judge(f"{name}: ten times the years, time", many["wall_s"] / few["wall_s"], most=11)
    report.judge(f"{name}: ten times the years, memory", many["peak_mb"] / few["peak_mb"], most=1.2)
    return few


def marginal_study(report, folder):
    few = scaling(report, "Marginal", "engine.marginal", (folder, 3100, 0.1), (folder, 31_000, 0.1))
    report.judge(f"Marginal: {few['years']:,} years, wall s", few["wall_s"], most=2)
    report.judge(f"Marginal: {few['years']:,} years, peak MB", few["peak_mb"], most=1000)
    report.row("Marginal, 3 loss days", call("engine.marginal", folder, 3100, 3))
    result, whole = run([AUCAP, "study", "run", folder, "--json", "--draws", 31_000])
    years = result["simulated_years"]
    report.row("The whole `aucap study run`", whole | {"years": years})
    dense = report.row("One dense float32 NumPy pass", call("peers.dense_pass", years))
    share = whole["cpu_s"] / dense["cpu_s"]
    report.judge("The whole command's CPU time, over the dense pass's", share, most=0.5)


def average_study(report):
    row = report.row("Average, 1,300 units and 13 classes", call("engine.average", 10_000))
    report.judge("Average: 10,000 years, wall s", row["wall_s"], most=15)
    report.judge("Average: 10,000 years, peak MB", row["peak_mb"], most=2000)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=FOLDER)
    folder, report = parser.parse_args().folder.resolve(), Report()
    with tempfile.TemporaryDirectory() as cache, watching_the_host():
        os.environ.update(NUMBA_CACHE_DIR=cache, NUMBA_NUM_THREADS="2")
        print("Compiling, then running the peers ...\n", file=sys.stderr)
        beside_peers(report, call("engine.compile_kernels"))
        scaling(report, "Two-state", "engine.two_state", (4000, 0.1), (40_000, 0.1))
        if folder.is_dir():
            marginal_study(report, str(folder))
        else:
            report.skip("The marginal method's targets", f"there is no folder {folder}")
        average_study(report)
    print("", *report.verdicts, sep="\n")
    return int(report.missed)


if __name__ == "__main__":
    sys.exit(main())
