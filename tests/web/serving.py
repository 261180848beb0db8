"""A workbench on a folder of the test's own, as a client or as a process."""

import re
import shutil
import subprocess
import sys
from contextlib import contextmanager
from html import unescape

from werkzeug.test import Client

from dg03.web.application import make_application
from dg03.web.gate import Gate
from dg03.web.workbench import Workbench
from tests.support import ROOT, example

ORIGIN = "http://127.0.0.1:8303"


def copied(name, folder):
    """An example, with the data beside it if it has a folder of its own."""
    if "/" in name:
        shutil.copytree(example(name).parent, folder, dirs_exist_ok=True)
        return folder / example(name).name
    folder.mkdir(exist_ok=True)
    shutil.copy(example(name), folder)
    return folder / example(name).name


def words(html):
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", html)).split())


class Visitor:
    """Makes the page's requests, without a socket."""

    def __init__(self, spec, rules="dg03-2009"):
        self.bench = Workbench(spec, rules)
        self.gate = Gate(make_application(self.bench), 8303)
        self.client = Client(self.gate)
        self.prefix = self.gate.address.removeprefix(ORIGIN)
        self.revision = 0

    def get(self, route, **query):
        return self.client.get(
            self.prefix + route, base_url=ORIGIN, query_string=query, buffered=True
        )

    def post(self, action, body=b"", **query):
        response = self.client.post(
            f"{self.prefix}change/{action}",
            base_url=ORIGIN,
            query_string={"revision": self.revision} | query,
            headers={"Origin": ORIGIN},
            data=body,
        )
        self.revision = response.json.get("revision", self.revision)
        return response

    def change(self, action, body=b"", **query):
        response = self.post(action, body, **query)
        assert response.status_code == 200, response.json

    def type(self, key, value, **others):
        self.change("type", field=f"at-{key}", value=value, **others)

    def result(self):
        reply = self.get("result", revision=self.revision).json
        self.serial, self.parts = reply["serial"], reply["parts"]
        return words(self.parts["result"])

    def said_at(self, key):
        self.result()
        return words(re.search(rf'id="at-{key}-said">(.*?)</div>', self.parts["form"], re.S)[1])

    @property
    def text(self):
        return self.bench.revision.draft.text


@contextmanager
def serving(*arguments, cwd=ROOT):
    """`dg03 serve` as a process of its own, and the address that it prints."""
    command = [sys.executable, "-m", "dg03", "serve", "--no-browser", *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=cwd) as process:
        try:
            yield re.search(r"http://\S+", process.stdout.readline())[0]
        finally:
            process.terminate()
