"""From starting the process to being on the gateway, against release 1.0.0: `python -m benchmarks.startup`."""

import asyncio
import sys
import time
from statistics import median

from benchmarks import release
from benchmarks.stage import Side, side, verdict
from tests.process.host import RUN

TARGET, ROUNDS = 1.0, 21


async def restart(host):
    """Seconds by the clock and of CPU. The first start made the database and compiled the code, so neither counts."""
    await host.processes[-1].stop()
    began = time.perf_counter()
    started = Side(host, await host.start())
    return time.perf_counter() - began, started.cpu_seconds()


async def main(released):
    async with side(RUN) as ours, side(RUN, source=released) as theirs:
        rounds = [(await restart(ours.host), await restart(theirs.host)) for _ in range(ROUNDS)]
    ratios = []
    for place, measure in enumerate(("By the clock", "CPU time")):
        pairs = [(now[place], then[place]) for now, then in rounds]
        ratios.append(median(now / then for now, then in pairs))
        now, then = map(median, zip(*pairs, strict=True))
        print(f"{measure}: {now:.2f} s against the release's {then:.2f} s, {ratios[-1]:.2f} times")
    met = max(ratios) <= TARGET
    print(f"Target {TARGET} times: {verdict(met)}")
    return not met


if __name__ == "__main__":
    with release.unpacked() as folder:
        sys.exit(asyncio.run(main(folder)))
