"""Vega-Lite to SVG, in a process of its own.

vl-convert holds the interpreter while it works, which would stall every other visitor. Apart, it
also draws one chart while the next is being worked out, and its memory is given back at the end.
"""

import json
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any

Spec = dict[str, Any]

# A process takes some 200 MB, so a third visitor's report waits.
_PLACES = threading.BoundedSemaphore(2)


@contextmanager
def renderer(font_folders: list[str]) -> Iterator[Callable[[Spec], Future[str]]]:
    """A function that starts drawing a chart. All are drawn by the end of the block.

    The fonts serve to measure text, and are not embedded.
    """
    pipe = subprocess.PIPE
    # -P keeps this folder, whose modules have common names, off the module search path.
    command = [sys.executable, "-P", __file__, *font_folders]
    with _PLACES, subprocess.Popen(command, stdin=pipe, stdout=pipe) as process:

        def draw(spec: Spec) -> str:
            assert process.stdin and process.stdout
            process.stdin.write(json.dumps(spec).encode() + b"\n")
            process.stdin.flush()
            if not (line := process.stdout.readline()):
                raise RuntimeError("A chart could not be drawn; the cause is in the log above.")
            return str(json.loads(line))

        with ThreadPoolExecutor(1) as queue:
            # An empty chart starts the engine while the first real one is being made.
            queue.submit(draw, {"mark": "point"})
            yield lambda spec: queue.submit(draw, spec)


if __name__ == "__main__":
    import vl_convert

    for folder in sys.argv[1:]:
        vl_convert.register_font_directory(folder)
    for request in sys.stdin:
        print(json.dumps(vl_convert.vegalite_to_svg(request, allowed_base_urls=[])), flush=True)
