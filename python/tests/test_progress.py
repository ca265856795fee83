import sys

from hrnetwork import _progress

LINES = ["Simulating: 0%", "Simulating: 40%, 12 s left", "Simulating: 100%"]


def shown(lines, capsys):
    with _progress.Progress(shown=True) as display:
        for line in lines:
            display.show(line)
    return capsys.readouterr().err


def test_short_work_shows_nothing(capsys):
    assert shown([LINES[0], LINES[2]], capsys) == ""


def test_a_log_gets_a_line_for_each_report(capsys):
    assert shown(LINES, capsys) == "Simulating: 40%, 12 s left\nSimulating: 100%\n"


def test_a_terminal_gets_one_line_that_is_rewritten(capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert shown(LINES, capsys) == "\rSimulating: 40%, 12 s left\rSimulating: 100%          \n"
