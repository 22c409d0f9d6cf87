"""A very long value does not fill a terminal unasked."""
import json
import os
import pty
import subprocess

PROBLEM = ["integrate", "+".join(f"sin(sqrt({p})*x)" for p in range(2, 90)), "--from", "0", "--to", "1"]


def on_a_terminal(binary, *arguments):
    screen, terminal = pty.openpty()
    with subprocess.Popen([binary, *arguments], stdout=terminal, stderr=terminal):
        os.close(terminal)
        shown = b""
        try:
            while chunk := os.read(screen, 4096):
                shown += chunk
        except OSError:  # The command has ended.
            pass
    os.close(screen)
    return shown.decode()


def test_a_terminal_gets_the_decimal_and_the_formula_on_request(binary):
    shown = on_a_terminal(binary, *PROBLEM)
    assert shown.startswith("~ ") and "--formula" in shown and "cos" not in shown
    assert "cos(sqrt(89))" in on_a_terminal(binary, *PROBLEM, "--formula")


def test_pipes_and_json_keep_the_formula(antideriv):
    assert "cos(sqrt(89))" in antideriv(*PROBLEM).stdout
    assert "cos(sqrt(89))" in json.loads(antideriv(*PROBLEM, "--format", "json").stdout)["answer"]
