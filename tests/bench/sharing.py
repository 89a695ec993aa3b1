"""How often the review list is wrong, and how often it finds a copy: python -m tests.bench.sharing"""

import argparse
import time
from collections import Counter
from random import Random

from tests.classroom import SIX
from tests.report.classes import SimulatedClass, dealt

CASES = [(1.0, "right"), (1.0, "absent"), (1.0, "mistaken"), (0.5, "right"), (1 / 3, "right"), (1 / 6, "right")]


def trial(decks, size, seed, tally):
    """An honest class, and then the same class with some copies in it."""
    rng = Random(f"{size} {seed}")
    group = SimulatedClass.honest(decks, size, rng)
    start = time.process_time()
    tally["false"] += len(group.flagged())
    tally["seconds"] += time.process_time() - start
    people = rng.sample(range(size), 2 * max(1, min(size // 10, 60)))
    planted = {
        pair: CASES[(seed + n) % len(CASES)] for n, pair in enumerate(zip(people[::2], people[1::2], strict=True))
    }
    for pair, case in planted.items():
        group.copy(*pair, rng, *case)
    flagged = group.flagged()
    tally["misnamed"] += len(flagged - planted.keys())
    for pair, case in planted.items():
        tally[case, "planted"] += 1
        tally[case, "found"] += pair in flagged


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", type=int, nargs="+", default=[5, 30, 1000, 5000])
    parser.add_argument("--seeds", type=int, default=5, help="classes of 1000 or more; smaller ones get more")
    parser.add_argument("--problems", nargs="+", default=SIX, help="tried together, and each alone")
    options = parser.parse_args()
    decks = {problem: dealt(problem, max(1000, *options.sizes) * 3 // 2) for problem in options.problems}
    print("problems | size | classes | false flags | misnamed | CPU s |", *(f"{s:.0%} {who} |" for s, who in CASES))
    for name, chosen in {"all": list(decks), **{problem: [problem] for problem in decks}}.items():
        for size in options.sizes:
            tally, classes = Counter(), options.seeds * max(1, min(12, 400 // size))
            for seed in range(classes):
                trial([decks[problem] for problem in chosen], size, seed, tally)
            rates = (f"{tally[case, 'found']}/{tally[case, 'planted']}" for case in CASES)
            figures = (tally["false"], tally["misnamed"], f"{tally['seconds'] / classes:.2f}")
            print(name, size, classes, *figures, *rates, sep=" | ", flush=True)


if __name__ == "__main__":
    main()
