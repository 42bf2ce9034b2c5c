"""Runs `selector serve` on a free loopback port."""

import contextlib
import os
import re
import socket
import subprocess
import sys


@contextlib.contextmanager
def serving(database, **environment):
    command = [sys.executable, "-m", "selector", "serve", "--port", "0", "--db", str(database)]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, env=os.environ | environment) as server:
        try:
            line = server.stderr.readline()
            address = re.search(r"http://(127\.0\.0\.1):(\d+)", line)
            assert address, line
            socket.create_connection((address[1], int(address[2]))).close()
            yield address[0]
        finally:
            server.kill()
