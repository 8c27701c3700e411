import pytest

from ritz.tables import progress


@pytest.fixture
def log_of(monkeypatch, capsys):
    """What a log gets from a run whose rows take these times."""

    def run(seconds, wanted=None, done=0):
        clock = [0.0]
        monkeypatch.setattr(progress, "monotonic", lambda: clock[0])
        with progress.reporting(done + len(seconds), wanted, done) as advance:
            for taken in seconds:
                clock[0] += taken
                advance(1)
        return capsys.readouterr().err.splitlines()

    return run


def test_the_estimate_leaves_out_the_start_and_the_rows_that_were_resumed(log_of):
    first = log_of([60] + [0.5] * 101, done=900)[0]
    assert first == "ritz: 902 of 1,002 rows are done; the rest will take about 50 s"


def test_a_run_of_hours_writes_few_lines(log_of):
    lines = log_of([0.25] * 28_800)
    assert lines[0].endswith("about 2.0 h")
    assert 10 < len(lines) < 20


def test_a_short_run_is_quiet_and_so_is_one_that_is_told_to_be(log_of):
    assert log_of([0.1] * 30) == log_of([10] * 30, wanted=False) == []
