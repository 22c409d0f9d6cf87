"""The module at the end of a process, and in the child of a fork."""
import subprocess
import sys
import threading

import pytest

import antideriv as ad

PROGRAM = """
import atexit, os, sys, threading, time
atexit.register(lambda: print(ad.integrate("2*x")))
import antideriv as ad

def repeat():
    started.set()
    while True:
        {call}

started = threading.Event()
for _ in range(3):
    threading.Thread(target=repeat, daemon=True).start()
started.wait()
time.sleep(0.1)
{ending}
"""
# An object that is slow to die keeps the interpreter in its exit while the daemon threads wake.
SLOW_EXIT = "slow = type('Slow', (), {'__del__': lambda self, sleep=time.sleep: sleep(0.1)})(); sys.slow = slow"


def run(call, ending):
    done = subprocess.run([sys.executable, "-c", PROGRAM.format(call=call, ending=ending)],
                          capture_output=True, text=True, timeout=300)
    return done.returncode, done.stdout, done.stderr


@pytest.mark.parametrize("call", [
    "ad.evaluate('while true do integrate(sqrt(tan(x)), x)', timeout=1000)",
    "ad.integrate('x*exp(x)')",
    "ad.match('x^n', 'x^3', {'n': ad.Wild(test=lambda n: time.sleep(0.01))})",
])
def test_the_interpreter_exits_while_daemon_threads_are_in_calls(call):
    assert run(call, f"{SLOW_EXIT}; sys.exit(7)") == (7, "x^2\n", "")


def test_the_child_of_a_fork_computes_and_exits():
    ending = "import warnings; warnings.simplefilter('ignore'); sys.exit(os.wait()[1] if os.fork() else 0)"
    assert run("ad.evaluate('while true do 1', timeout=1000)", ending) == (0, "x^2\nx^2\n", "")


def test_a_pattern_test_runs_on_the_calling_thread_and_may_call_back():
    threads = set()

    def test(n):
        threads.add(threading.current_thread())
        return ad.is_zero(f"{n} - 3")

    assert ad.match("x^n", "x^3", {"n": ad.Wild(test=test)}) == {"n": "3"}
    assert threads == {threading.current_thread()}
