"""A Dask cluster on loopback."""

import contextlib
import os
import socket
import subprocess
import sys


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextlib.contextmanager
def cluster(tmp_path_factory):
    """A scheduler's address, and a function that starts a worker in a folder of its own."""
    address, processes = f"tcp://127.0.0.1:{free_port()}", []
    quiet = "--host=127.0.0.1", "--no-dashboard", "--dashboard-address=127.0.0.1:0"

    def start(*args, code=""):
        program = f"{code}\nfrom dask.__main__ import main; main()"
        environment = {key: value for key, value in os.environ.items() if key != "GCBENCH_DATA"}
        command, cwd = (
            [sys.executable, "-c", program, *args, *quiet],
            tmp_path_factory.mktemp("node"),
        )
        processes.append(
            subprocess.Popen(command, cwd=cwd, env=environment, stderr=subprocess.DEVNULL)
        )
        return processes[-1]

    start("scheduler", f"--port={address.rpartition(':')[2]}")
    worker = "worker", address, "--nthreads=1", "--no-nanny"
    try:
        yield address, lambda code="": start(*worker, code=code)
    finally:
        for process in processes:
            process.kill()
            process.wait()
