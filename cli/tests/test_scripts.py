"""eval, run and the prompt."""
import json
import os
import pty
import select
import signal

import pytest


def test_eval_prints_the_values_not_ended_by_a_dollar(antideriv):
    assert antideriv("eval", "p: (x+1)^2$ expand(p); print(1, 2)$ -p").stdout == "x^2 + 2*x + 1\n1 2\n-(x + 1)^2\n"
    assert antideriv("eval", "1; quit(); 2").stdout == "1\n"


def test_eval_follows_the_common_options(antideriv):
    assert antideriv("eval", "sqrt(a^2)", "--assume", "a<0").stdout == "-a\n"
    assert antideriv("eval", "log(e)", "--syntax", "maxima", "--format", "maxima").stdout == "log(e)\n"
    assert json.loads(antideriv("eval", "exp(x)", "--format", "json").stdout) == {"value": "%e^x"}
    assert "time limit" in antideriv("eval", "while true do 1", "--timeout", "0.1", status=1).stderr


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_run_names_the_file_and_line_of_an_error(antideriv, tmp_path, encoding):
    (tmp_path / "session.mac").write_text("x: 2$\r\nx²;\r\n1/(x - 2);\r\n", encoding=encoding)
    done = antideriv("run", "session.mac", status=2)
    assert done.stdout == "4\n"
    assert "session.mac:3: division by zero" in done.stderr


def test_load_runs_a_file_silently(antideriv, tmp_path):
    (tmp_path / "square.mac").write_text("square(u) := u^2;")
    assert antideriv("eval", 'load("square.mac")$ square(3)').stdout == "9\n"


def test_a_piped_session_goes_on_after_an_error(antideriv):
    done = antideriv(input="f(u) :=\n  u + 1$\n1/0;\nf(2)\n", status=2)
    assert done.stdout == "3\n"
    assert "division by zero" in done.stderr


class Terminal:
    def __init__(self, binary, home):
        self.process, self.fd = pty.fork()
        if self.process == 0:
            os.execve(binary, [binary, "--timeout", "600"], {"HOME": str(home), "TERM": "xterm"})

    def type(self, keys, then):
        """Sends keys, and waits for each text in turn."""
        os.write(self.fd, keys.encode())
        seen = b""
        for text in then:
            while text.encode() not in seen:
                assert select.select([self.fd], [], [], 120)[0], seen
                seen += os.read(self.fd, 4096)
            seen = seen.split(text.encode(), 1)[1]


def test_the_prompt_has_history_and_survives_ctrl_c(binary, tmp_path):
    terminal = Terminal(binary, tmp_path)
    try:
        terminal.type("", ["Ctrl-D leaves", "> "])
        terminal.type("n: 110\n", ["\n110", "> "])
        terminal.type("n: n + 1\n", ["111", "> "])
        terminal.type("\x1b[A\n", ["112", "> "])
        terminal.type("(print(2*n), while true do 1)\n", ["224"])
        terminal.type("\x03", ["interrupted", "> "])
        terminal.type("3*n\n", ["336", "> "])
        terminal.type("help(ratsubst)\n", ["Puts a for b in c", "> "])
        assert "help(ratsubst)" in (tmp_path / ".antideriv_history").read_text()
    finally:
        os.kill(terminal.process, signal.SIGKILL)
        os.waitpid(terminal.process, 0)
        os.close(terminal.fd)
