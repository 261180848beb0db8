import socket
from urllib.request import ProxyHandler, build_opener

import pytest

from dg03.web import folder
from tests.support import run, write
from tests.web.serving import ORIGIN, Visitor, copied, serving


@pytest.fixture
def spec(tmp_path):
    write(tmp_path / "private" / "secret.csv", "radial (kN),axial (kN),moment (kNm)\n1,2,31337\n")
    return copied("yaw-demo", tmp_path / "work")


@pytest.mark.parametrize("route", ["", "report.css", "static/workbench.js", "result?revision=0"])
def test_every_request_needs_the_token(spec, route):
    visitor = Visitor(spec)
    assert visitor.client.get(visitor.prefix + route, base_url=ORIGIN, buffered=True).data
    for prefix in ("/", "/wrong/", "/%C3%A9/", f"{visitor.prefix[:-2]}/"):
        assert visitor.client.get(prefix + route, base_url=ORIGIN).status_code == 403


@pytest.mark.parametrize(
    "headers",
    [
        {},
        {"Origin": "null"},
        {"Origin": "http://127.0.0.1:8304"},
        {"Origin": "http://rebound.invalid:8303", "Host": "rebound.invalid:8303"},
    ],
)
def test_a_change_must_come_from_our_own_page(spec, headers):
    visitor = Visitor(spec)
    address = f"{visitor.prefix}change/close?revision=0"
    assert visitor.client.post(address, base_url=ORIGIN, headers=headers).status_code == 403
    assert visitor.bench.revision.draft


def test_another_host_name_may_not_even_read(spec):
    visitor = Visitor(spec)
    response = visitor.client.get(visitor.prefix, headers={"Host": "rebound.invalid:8303"})
    assert response.status_code == 403


def test_the_address_that_starts_the_browser_works_once(spec):
    visitor = Visitor(spec)
    address = visitor.gate.address_for_one_use().removeprefix(ORIGIN)
    assert visitor.prefix not in address
    assert visitor.client.get(address, base_url=ORIGIN).location == visitor.prefix
    assert visitor.client.get(address, base_url=ORIGIN).status_code == 403


def test_the_policy_allows_nothing_inline_or_from_elsewhere(spec):
    headers = Visitor(spec).get("").headers
    sources = {
        s for rule in headers["Content-Security-Policy"].split(";") for s in rule.split()[1:]
    }
    assert sources == {"'none'", "'self'", "data:"}
    assert headers["Cache-Control"] == "no-store"


@pytest.mark.parametrize("key", ["table", "runs"])
@pytest.mark.parametrize(
    "path", ["../private/secret.csv", "..\\private\\secret.csv", "link.csv", "{}/private/*.csv"]
)
def test_a_spec_reads_nothing_outside_its_folder(spec, tmp_path, key, path):
    (spec.parent / "link.csv").symlink_to(tmp_path / "private" / "secret.csv")
    write(spec, f"application: yaw\nlimit_loads:\n  {key}: {path.format(tmp_path)}\n")
    visitor = Visitor(spec)
    assert "outside the spec's folder" in visitor.said_at(f"limit_loads.{key}")
    assert "31337" not in str(visitor.parts)
    assert "moment (kNm)" not in str(visitor.parts)
    assert "link.csv" not in visitor.get("files", source=key).json["html"]


def test_a_pattern_does_not_follow_a_link_out(spec, tmp_path):
    (spec.parent / "linked").symlink_to(tmp_path / "private")
    write(spec, "application: yaw\nlimit_loads: {runs: '*/*.csv'}\n")
    assert "outside the spec's folder" in Visitor(spec).result()


def test_nothing_is_written_or_opened_outside(spec, tmp_path):
    write(tmp_path / "private" / "house.yaml", "extends: dg03-2009\n")
    (spec.parent / "out.yaml").symlink_to(tmp_path / "private" / "new.yaml")
    visitor = Visitor(spec)
    for action, name in [
        ("save", "../escaped.yaml"),
        ("save", "out.yaml"),
        ("open", "../private/house.yaml"),
        ("rules", "../private/house.yaml"),
    ]:
        assert visitor.post(action, name=name).status_code == 422
    visitor.change("upload", b"a,b", table="limit_loads", name="../../up.csv")
    assert (spec.parent / "up.csv").exists()
    assert sorted(path.name for path in tmp_path.rglob("*") if spec.parent not in path.parents) == [
        "house.yaml", "private", "secret.csv", "work",
    ]  # fmt: skip


def test_uploads_are_limited_in_size_and_kind(spec, monkeypatch):
    monkeypatch.setattr(folder, "MOST_UPLOAD_MEGABYTES", 1)
    visitor = Visitor(spec)
    large = visitor.post("upload", b"1" * (2**20 + 1), table="limit_loads", name="a.csv")
    assert large.status_code == 413
    assert visitor.post("upload", b"1", table="limit_loads", name="a.py").status_code == 422
    assert list(spec.parent.iterdir()) == [spec]


def test_the_command_serves_on_loopback_and_keeps_unsaved_work(spec):
    opener = build_opener(ProxyHandler({}))
    with serving(spec) as address:
        assert address.startswith("http://127.0.0.1:")
        opener.addheaders = [("Origin", address.rsplit("/", 2)[0])]
        opener.open(f"{address}change/type?revision=0&field=at-name&value=Kept", b"").close()
    assert "name: Kept" in spec.with_name("yaw-demo-unsaved.yaml").read_text(encoding="utf-8")
    assert "name: Kept" not in spec.read_text(encoding="utf-8")


def test_a_port_that_is_taken_and_a_missing_spec_are_bad_input(spec):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        ran = run("serve", spec, "--no-browser", "--port", taken.getsockname()[1])
    assert (ran.code, "choose another port" in ran.err) == (2, True)
    ran = run("serve", spec.with_name("none.yaml"), "--no-browser")
    assert (ran.code, "cannot read this file" in ran.err) == (2, True)
