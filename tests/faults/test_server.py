from tests.bench import deadline


def test_no_acknowledged_answer_is_lost_when_the_server_is_killed(capsys):
    assert deadline.main(["--students", "10", "--rate", "40", "--seconds", "1", "--only", "killed"]) == 0
    assert "40 acknowledged, 0 lost, 0 stored twice" in capsys.readouterr().out
