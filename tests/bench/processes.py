"""Measures whole processes."""

import resource
import subprocess


def spent_by_children():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def least_seconds(command, runs=5):
    """The processor time of the quickest run, and the output."""
    times = []
    for _ in range(runs):
        before = spent_by_children()
        done = subprocess.run(command, stdout=subprocess.PIPE, check=True)
        times.append(spent_by_children() - before)
    return min(times), done.stdout


def peak_megabytes(command):
    """By GNU time, since a child of Python starts with the peak of its parent."""
    done = subprocess.run(["time", "--format", "%M", *command], stdout=subprocess.DEVNULL,
                          stderr=subprocess.PIPE, check=True)
    return int(done.stderr.split()[-1]) // 1024
