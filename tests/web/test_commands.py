import csv
import socket

import httpx
import pytest

from tests.web.serving import serving


@pytest.mark.parametrize("workers", ["1", "2"])
def test_serve_starts_on_an_empty_folder_shares_it_with_commands_and_logs_no_token(room, workers):
    with serving(room.folder, "--workers", workers) as server, httpx.Client(timeout=120, trust_env=False) as client:
        assert client.get(f"{server.base}/healthz").status_code == 200
        assert "Getting started" in client.get(server.sign_in, follow_redirects=True).text
        room.issue(1)
        (link,) = room.ok("links", "hw1", "--base-url", server.base, "--json").json["students"]
        assert client.post(link["url"], data={"1a": room.key()["001"]["1a"]["value"]}).status_code == 303
        assert client.get(link["url"] + "/nothing").status_code == 404
        assert room.results()["001"]["score"] == 1
    assert server.log == ""


def test_a_busy_port_is_reported(room):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        outcome = room.run("serve", "--port", taken.getsockname()[1])
    assert outcome.code == 1
    assert "is in use" in outcome.err


def test_links_are_personal_lasting_and_fit_for_a_mail_merge(room):
    room.issue(3)
    first = room.ok("links", "hw1", "--base-url", "https://turbo.example.edu/", "--json").json["students"]
    assert [list(each) for each in first] == [["id", "name", "url"]] * 3
    assert len({each["url"] for each in first}) == 3
    assert all(each["url"].startswith("https://turbo.example.edu/s/") for each in first)
    room.ok("links", "hw1", "-o", room.folder / "links.csv", "--renew", "002")
    with (room.folder / "links.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert [row["url"] == each["url"] for row, each in zip(rows, first, strict=True)] == [True, False, True]


@pytest.mark.parametrize("options", [("--base-url", "turbo.example.edu"), ("--renew", "nobody")])
def test_bad_options_are_refused(room, options):
    room.issue(1)
    assert room.run("links", "hw1", *options).code == 1
