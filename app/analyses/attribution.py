"""Why the figures moved between two studies: Shapley values over four groups of inputs."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations
from math import comb
from typing import get_args

from app.analyses import figures
from app.analyses.figures import Estimates
from app.analyses.mixing import Mixer
from app.analyses.runner import NO_ANSWER, Runner, UnanswerableError
from app.analyses.schemas import Attribution, Figures, Followed, Group, Unmatched
from app.errors import InvalidInputError
from app.studies.study import Study

GROUPS: tuple[Group, ...] = get_args(Group)
Taken = frozenset[Group]
"""The groups that a mixture takes from the later study."""


def attribute(before: Study, after: Study, asked: Followed, runner: Runner) -> Attribution:
    """A group's part is its effect averaged over every order in which the groups could change."""
    for study in (before, after):
        figures.check_known(study, asked.resources)
    mixer = Mixer(before, after)
    groups = [group for group in GROUPS if mixer.may_differ(group)]
    runs = _Runs(mixer, groups, asked, runner)
    weights = {group: _shapley_weights(group, runs.keys) for group in GROUPS}
    first, last = runs.keys[frozenset()], runs.keys[frozenset(groups)]
    whole: dict[str, Fraction] = defaultdict(Fraction, {first: Fraction(-1)})
    whole[last] += 1
    change = runs.weighted(whole)
    ends = figures.figures(runs.found[first]), figures.figures(runs.found[last])
    return Attribution(
        before=ends[0],
        after=ends[1],
        change=change,
        parts={group: runs.weighted(weights[group]) for group in GROUPS},
        differing=[group for group in GROUPS if any(weights[group].values())],
        unmatched_classes={
            name: Unmatched(before=ends[0].ratings.get(name), after=ends[1].ratings.get(name))
            for name in sorted({*ends[0].ratings, *ends[1].ratings} - change.ratings.keys())
        },
        notes=[*_sampling_notes(before, after), *mixer.notes(), *dict.fromkeys(runs.notes)],
    )


def _shapley_weights(group: Group, keys: dict[Taken, str]) -> dict[str, Fraction]:
    """The weight of each run in the group's part. Fractions, so that no effect is exactly 0."""
    count = max(map(len, keys))
    weights: dict[str, Fraction] = defaultdict(Fraction)
    for taken, key in keys.items():
        if group in taken:
            share = Fraction(1, count * comb(count - 1, len(taken) - 1))
            weights[key] += share
            weights[keys[taken - {group}]] -= share
    return weights


class _Runs:
    """Both studies and every mixture of them. Those of the same content are run once."""

    def __init__(self, mixer: Mixer, groups: list[Group], asked: Followed, runner: Runner) -> None:
        self.keys: dict[Taken, str] = {}
        self.found: dict[str, Estimates] = {}
        self.notes: list[str] = []
        self._asked, self._runner = asked, runner
        self._run_end(mixer, frozenset(), mixer.before, "The earlier study")
        self._run_end(mixer, frozenset(groups), mixer.after, "The later study")
        for size in range(1, len(groups)):
            for taken in combinations(groups, size):
                self._run_mixture(mixer, taken)

    def weighted(self, weights: dict[str, Fraction]) -> Figures:
        terms = [(float(weights.get(key, 0)), found) for key, found in self.found.items()]
        return figures.weighted_figures(terms)

    def _run_end(self, mixer: Mixer, taken: Taken, study: Study, label: str) -> None:
        """As it was given, so that the whole is the change between the studies' own results."""
        key = self.keys[taken] = mixer.mix(taken).digest
        if key not in self.found:
            result = self._runner.run(label, study)
            self.found[key] = figures.estimates_of(result, self._asked.resources)
            self.notes += figures.cautions(result)
            self.notes += figures.why_no_aucap(result, self._asked.resources)

    def _run_mixture(self, mixer: Mixer, taken: tuple[Group, ...]) -> None:
        label = f"With the later {' and '.join(taken).replace('_', ' ')}"
        try:
            study = mixer.mix(taken)
            key = self.keys[frozenset(taken)] = study.digest
            if key not in self.found:
                result = self._runner.run(label, study)
                self.found[key] = figures.estimates_of(result, self._asked.resources)
        except (InvalidInputError, *NO_ANSWER) as error:
            cause = f"{label}, the earlier study has no answer, so the change cannot be split"
            raise UnanswerableError(f"{cause}: {error}") from error


def _sampling_notes(before: Study, after: Study) -> Iterator[str]:
    one, other = before.settings, after.settings
    if (one.seed, one.draws) != (other.seed, other.draws):
        yield (
            "The studies differ in seed or draws, which count as settings, so that part holds "
            "sampling noise. Give both the same seed and draws to remove it."
        )
    if "marginal" in (one.method, other.method):
        yield (
            "A rating's standard error takes each run's calibrated load as given, so somewhat "
            "more noise is left in a rating that moves fast with the load."
        )
