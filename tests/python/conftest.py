import os
import random
import signal
import subprocess

import pytest

# A process that is started in the background ignores Ctrl-C.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session")
def hard_arcs():
    """No solver proves this graph, so only a limit ends a run."""
    draw = random.Random(1).randrange
    return [(draw(500), draw(500)) for _ in range(3000)]


@pytest.fixture
def cli():
    """Runs the program that $FVSLAB_PROGRAM names."""
    program = os.environ.get("FVSLAB_PROGRAM")
    if not program:
        pytest.skip("FVSLAB_PROGRAM is not set")
    return lambda *words, text="": subprocess.run(
        [program, *words], input=text, capture_output=True, text=True)
