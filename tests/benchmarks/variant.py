"""`coursework variant 345` against another checkout's, by CPU time: `python -m tests.benchmarks.variant FOLDER`."""

import sys

from tests.benchmarks.timing import command_times, print_ratio

if __name__ == "__main__":
    print_ratio("variant 345", command_times(sys.argv[1], ["variant", "345"], rounds=100))
