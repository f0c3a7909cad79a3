"""Options, threads and signals."""

import doctest
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy
import pytest

import fvslab

RING = [(0, 1), (1, 2), (2, 0)]


def test_the_example_in_the_docstring():
    assert tuple(doctest.testmod(fvslab)) == (0, 3)


@pytest.mark.parametrize("solver", fvslab.solvers())
def test_takes_each_parameter_and_equals_the_program(solver, hard_arcs, cli):
    defaults = {name: parameter.default for name, parameter
                in fvslab.solvers()[solver].parameters.items()}
    # Python numbers vertices as they first appear, so the ring fixes that.
    arcs = [(v, v % 500 + 1) for v in range(1, 501)]
    arcs += [(u + 1, v + 1) for u, v in hard_arcs if u != v]
    rows = [sorted({v for u, v in arcs if u == tail})
            for tail in range(1, 501)]
    text = f"500 {sum(map(len, rows))} 0\n" + "".join(
        " ".join(map(str, row)) + "\n" for row in rows)
    result = fvslab.solve(arcs, solver, None, 300_000, 7, params=defaults)
    run = cli("solve", "--solver", solver, "--work-limit", "300000",
              "--seed", "7", text=text)
    assert result.solution == [int(line) for line in run.stdout.split()]
    assert f"stop: {result.stop};" in run.stderr
    assert f" {result.work} steps" in run.stderr


def test_lists_the_solvers_of_the_program(cli):
    lines = cli("solvers").stdout.splitlines()
    assert list(fvslab.solvers()) == [line.split()[0] for line in lines]


@pytest.mark.parametrize("options, words", [
    ({"solver": "exakt"}, ["--solver", "exakt"]),
    ({"params": {"t_hit": 1}}, ["--param", "t_hit=1"]),
    ({"params": {"t_hot": 7}}, ["--param", "t_hot=7"]),
    ({"params": {"t_hot": True}}, ["--param", "t_hot=true"]),
    ({"params": {"search_limit": 4.5}}, ["--param", "search_limit=4.5"]),
    ({"params": {"t_hot": 10**30}}, ["--param", "t_hot=1e30"]),
    ({"solver": "exact", "params": {"method": "lq"}},
     ["--solver", "exact", "--param", "method=lq"]),
    ({"reductions": "sl,dom"}, ["--reductions", "sl,dom"]),
])
def test_a_wrong_option_gets_the_message_of_the_program(options, words, cli):
    with pytest.raises(ValueError) as error:
        fvslab.solve(RING, **options)
    assert cli("solve", "torus/3", *words).stderr.endswith(f"{error.value}\n")


@pytest.mark.parametrize("name, value", [
    ("time_limit", 0), ("time_limit", float("nan")), ("time_limit", "1"),
    ("work_limit", 0), ("work_limit", 1.5), ("work_limit", float("inf")),
    ("seed", -1), ("seed", 2**64), ("seed", None), ("solver", None),
    ("cancel", threading.Event())])
def test_a_wrong_limit_is_named(name, value):
    with pytest.raises((ValueError, TypeError), match=f"{name} must be"):
        fvslab.solve(RING, **{name: value})


def test_parameters_seeds_and_reductions_arrive(hard_arcs):
    def run(**options):
        return tuple(fvslab.solve(hard_arcs, "russo-sa", None, 1e5,
                                  **options).solution)
    changed = run(params={"init": False})
    assert len({run(), changed, run(seed=2), run(reductions=["all"])}) == 4
    assert run(seed=numpy.int64(1), params={"init": numpy.False_}) == changed


def test_a_run_that_is_cut_short_is_not_optimal(hard_arcs):
    result = fvslab.solve(hard_arcs, time_limit=0.02)
    assert (result.stop, result.optimal) == ("cpu_limit", False)


def test_other_threads_run_and_cancel_one_call_alone(hard_arcs):
    events = [threading.Event(), threading.Event()]
    with ThreadPoolExecutor(2) as pool:
        runs = [pool.submit(fvslab.solve, hard_arcs, time_limit=None,
                            cancel=event.is_set) for event in events]
        try:
            assert fvslab.solve(hard_arcs, time_limit=0.1).stop == "cpu_limit"
            events[0].set()
            assert runs[0].result().stop == "interrupted"
            assert not runs[1].done()
        finally:
            for event in events:
                event.set()


def test_passes_on_what_cancel_or_the_graph_raises(hard_arcs):
    with pytest.raises(ZeroDivisionError):
        fvslab.solve(hard_arcs, time_limit=None, cancel=lambda: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        fvslab.solve((v, 1 / v) for v in (1, 0))


@pytest.mark.parametrize("solver", ["flagship", "exact", "trsa", "russo-bb"])
def test_ctrl_c_ends_a_call_before_its_limit(solver, hard_arcs):
    threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
    start = time.process_time()
    with pytest.raises(KeyboardInterrupt):
        fvslab.solve(hard_arcs, solver, time_limit=30)
    assert time.process_time() - start < 29


def test_a_large_graph_is_solved_aside_with_the_same_behaviour():
    arcs = numpy.random.default_rng(1).integers(30_000, size=(300_000, 2))
    options = {"time_limit": None, "work_limit": 10**6}
    with ThreadPoolExecutor(1) as pool:
        in_place = pool.submit(fvslab.solve, arcs, **options).result()
    assert fvslab.solve(arcs, **options).solution == in_place.solution
    with pytest.raises(ValueError, match="unknown solver"):
        fvslab.solve(arcs, "exakt")

    solving = set()

    def interrupt_once():
        if not solving:
            solving.add(threading.current_thread())
            os.kill(os.getpid(), signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        fvslab.solve(arcs, time_limit=None, cancel=interrupt_once)
    [thread] = solving
    thread.join(60)
    assert not thread.is_alive()


def run_script(script, **variables):
    start = """import fvslab, random
draw = random.Random(1).randrange
arcs = [(draw(150), draw(150)) for _ in range(1200)]
"""
    run = subprocess.run([sys.executable, "-c", start + script], text=True,
                         capture_output=True, env={**os.environ, **variables})
    assert (run.returncode, run.stderr) == (0, "")
    return run.stdout


def test_python_may_exit_while_a_daemon_thread_solves():
    run_script("""import threading, time
class SlowExit:
    def __del__(self, sleep=time.sleep):
        sleep(0.3)
slow = SlowExit()
for options in {"cancel": bool}, {"time_limit": 0.15}:
    threading.Thread(target=fvslab.solve, args=[arcs], kwargs=options,
                     daemon=True).start()
time.sleep(0.1)""")


def test_no_variable_of_the_environment_steers_cadical(tmp_path):
    script = """
result = fvslab.solve(arcs, "exact", None, 1e7, params={"method": "sat"})
print(result.solution, result.lower_bound, result.work)"""
    assert run_script(script) == run_script(
        script, CADICAL_RESTART="0", CADICAL_SCORE="0",
        CADICAL_API_TRACE=str(tmp_path / "trace"))
    assert not list(tmp_path.iterdir())


def test_no_variable_of_the_environment_steers_clp():
    if "openblas" not in run_script('print(open("/proc/self/maps").read())'):
        pytest.skip("Clp's LAPACK is not OpenBLAS")
    # Only a large program has bases dense enough for LAPACK.
    script = """
arcs = [(draw(1000), draw(1000)) for _ in range(5000)]
print(fvslab.solve(arcs, "exact", None, 1.2e8,
                   params={"method": "lp", "search_share": 0}).work)"""
    assert run_script(script) == run_script(
        script, OPENBLAS_CORETYPE="Prescott", OPENBLAS_NUM_THREADS="1")
