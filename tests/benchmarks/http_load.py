"""Sixteen clients against our own server on loopback, for a bounded time."""

import http.client
import json
import statistics
import time
from concurrent.futures import ThreadPoolExecutor

from tests.support.server import serving

CLIENTS = 16
MOST_REQUESTS = 5_000  # of each client


def measure(database, duties, seconds):
    bodies = [json.dumps({"rate": [d["low"], d["high"]], "angle": d["angle"], "hand": d["hand"]}) for d in duties]
    with serving(database) as address:

        def client(number, duration):
            connection, latencies = http.client.HTTPConnection(address.removeprefix("http://"), timeout=30), []
            end = time.perf_counter() + duration
            while (start := time.perf_counter()) < end and len(latencies) < MOST_REQUESTS:
                connection.request("POST", "/api/v1/torsion", bodies[(number * 31 + len(latencies)) % len(bodies)])
                response = connection.getresponse()
                response.read()
                assert response.status == 200
                latencies.append(time.perf_counter() - start)
            return latencies

        client(0, 2)
        start = time.perf_counter()
        with ThreadPoolExecutor(CLIENTS) as pool:
            latencies = [value for own in pool.map(client, range(CLIENTS), [seconds] * CLIENTS) for value in own]
        rate = len(latencies) / (time.perf_counter() - start)
    return f"{rate:.0f} requests/s, 99th percentile {1000 * statistics.quantiles(latencies, n=100)[98]:.0f} ms"
