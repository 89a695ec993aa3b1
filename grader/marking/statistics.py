"""What the marks of a class say about its scores, its parts and its mistakes."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from statistics import correlation, fmean

from grader.marking.result import PartResult

# With fewer students a correlation is mostly noise.
ENOUGH_STUDENTS = 15
BANDS = 10

Results = Mapping[str, PartResult]


@dataclass(frozen=True)
class PartStatistics:
    """`earned` is the mean share of the part's points. Both figures are None where they cannot be worked out."""

    earned: float | None
    discrimination: float | None
    verdicts: Counter[str]


@dataclass(frozen=True)
class CommonMistake:
    """`problem` is an index. A student counts once, however many `parts` show the mistake."""

    problem: int
    mistake: str
    students: tuple[str, ...]
    parts: tuple[str, ...]


def distribution(shares: Iterable[float]) -> list[int]:
    """How many scores lie in each tenth of the maximum. A band has its lower edge, and the last has both."""
    counts = Counter(min(int(share * BANDS + 1e-4), BANDS - 1) for share in shares)
    return [counts[band] for band in range(BANDS)]


def _earned(result: PartResult) -> float:
    """An override counts; a late penalty says nothing about the part, and does not."""
    return result.score / result.max_score if result.adjustment and result.max_score else result.mark.credit


def _discrimination(shares: Sequence[float], rests: Sequence[float]) -> float | None:
    if len(shares) < ENOUGH_STUDENTS or len(set(shares)) < 2 or len(set(rests)) < 2:
        return None
    return correlation(shares, rests)


def part_statistics(
    parts: Iterable[str], students: Sequence[Results], voided: Collection[str]
) -> dict[str, PartStatistics]:
    """Discrimination is the correlation of a part's score with the total of the other parts."""
    totals = [sum(_earned(each) * each.max_score for each in own.values()) for own in students]
    found = {}
    for part in parts:
        results = [own[part] for own in students]
        verdicts = Counter[str](each.mark.verdict for each in results)
        if part in voided or not results:
            found[part] = PartStatistics(None, None, verdicts)
            continue
        shares = [_earned(each) for each in results]
        rests = [round(total - share * results[0].max_score, 4) for total, share in zip(totals, shares, strict=True)]
        found[part] = PartStatistics(fmean(shares), _discrimination(shares, rests), verdicts)
    return found


def common_mistakes(parts: Mapping[str, tuple[int, int]], students: Mapping[str, Results]) -> list[CommonMistake]:
    """The commonest first. A voided part, or one that the instructor gave full marks, shows no mistake."""
    seen: dict[tuple[int, str], list[tuple[str, str]]] = defaultdict(list)
    for student, own in students.items():
        for part, each in own.items():
            if each.mark.mistake and not (each.adjustment and each.score >= each.max_score):
                seen[parts[part][0], each.mark.mistake].append((student, part))
    found = [
        CommonMistake(*which, tuple(dict(cases)), tuple(sorted({part for _, part in cases})))
        for which, cases in seen.items()
    ]
    return sorted(found, key=lambda each: (-len(each.students), each.problem, each.mistake))
