"""Runs a command and writes down its time and peak memory: measure.py FILE TIMEOUT COMMAND...

A process of its own, because a child's peak counts that of the process which started it.
"""

import json
import resource
import subprocess
import sys
import threading
import time


def main() -> None:
    record, timeout, *command = sys.argv[1:]
    started = time.perf_counter()
    with subprocess.Popen(command) as child:
        timer = threading.Timer(float(timeout), child.terminate)
        timer.daemon = True
        timer.start()
        status = child.wait()
    seconds = time.perf_counter() - started
    unit = 1 if sys.platform == "darwin" else 1024
    megabytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * unit / 1e6
    with open(record, "w") as file:
        json.dump([status, seconds, megabytes], file)


if __name__ == "__main__":
    main()
