"""Wall-clock time of a call, and time and peak memory of a command."""

import gc
import subprocess
import sys
import time

# A child's peak memory starts at its parent's, so a small process stands between us and the command.
_LAUNCHER = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""
_MAXRSS_A_MEGABYTE = 1e6 if sys.platform == "darwin" else 1e6 / 1024


def timed(work, repeats=1):
    """The least time that `work` takes, in seconds, and its result."""
    times = []
    for _ in range(repeats):
        # Otherwise each tagger would pay for scanning the corpora that the benchmark holds.
        gc.collect()
        gc.freeze()
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
        gc.unfreeze()
    return min(times), result


def run_tagproof(*arguments, repeats=1):
    """The command's seconds and peak megabytes, from its fastest run."""
    command = [sys.executable, "-c", _LAUNCHER, sys.executable, "-m", "tagproof", *map(str, arguments)]
    runs = (subprocess.check_output(command, text=True).split() for _ in range(repeats))
    return min((float(seconds), int(peak) / _MAXRSS_A_MEGABYTE) for seconds, peak in runs)
