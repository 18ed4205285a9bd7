#!/usr/bin/env python3
"""Times the review page's requests on the benchmark's mixed class of 1,000 students.

Run: python3 benches/review.py GRADER
Each figure is all that the page asks of the server for one key, over 300 answers of the queue.
"""

import http.client
import json
import shutil
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import run

ANSWERS_FOR_EACH_PROBLEM = 30
AIM_IN_MILLISECONDS = 100


class Page:
    def __init__(self, address: str) -> None:
        parts = urlsplit(address)
        self.key = parts.query.removeprefix("key=")
        self.connection = http.client.HTTPConnection(parts.netloc)

    def ask(self, action: str, **request: object) -> Any:
        self.connection.request("POST", f"/{self.key}/0/{action}", json.dumps(request).encode())
        response = self.connection.getresponse()
        body = response.read()
        if response.status != http.HTTPStatus.OK:
            sys.exit(f"{action}: {body.decode()}")
        return json.loads(body)


def review(page: Page) -> dict[str, list[float]]:
    seconds: dict[str, list[float]] = {"opening an answer": [], "saving a decision": []}
    for problem in [problem["id"] for problem in page.ask("overview")["problems"]]:
        for item in page.ask("queue", problem=problem)[:ANSWERS_FOR_EACH_PROBLEM]:
            started = time.perf_counter()
            page.ask("answer", student=item["members"][0]["student"], problem=problem)
            opened = time.perf_counter()
            page.ask("decide", problem=problem, members=item["members"], score=0.5, comment="Nearly.")
            page.ask("overview")
            page.ask("queue", problem=problem)
            seconds["opening an answer"].append(opened - started)
            seconds["saving a decision"].append(time.perf_counter() - opened)
    return seconds


def main() -> None:
    run.prepare()
    overrides = run.WORK / "overrides"
    shutil.rmtree(overrides, ignore_errors=True)
    command = [str(Path(sys.argv[1]).resolve()), "review", "hw.toml", "mixed", "--no-open"]
    started = time.perf_counter()
    with subprocess.Popen(command, cwd=run.WORK, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            page = Page(server.stdout.readline().strip())
            print(f"       starting: {time.perf_counter() - started:.1f} s")
            seconds = review(page)
            print(f"       overrides at the end: {(overrides / 'hw.toml').read_text().count('[[override]]')}")
        finally:
            server.kill()
            shutil.rmtree(overrides, ignore_errors=True)
    for what, times in seconds.items():
        median, longest = 1000 * statistics.median(times), 1000 * max(times)
        figure = f"median {median:.0f} ms, at most {longest:.0f} ms"
        run.report(what, figure, f"{AIM_IN_MILLISECONDS} ms", longest < AIM_IN_MILLISECONDS)


if __name__ == "__main__":
    main()
