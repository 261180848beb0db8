"""The workbench on a port of this computer."""

import logging
import socket

from waitress.server import create_server

from dg03.errors import Place, refusal
from dg03.files.disk import MEGABYTE
from dg03.web.application import make_application
from dg03.web.folder import MOST_UPLOAD_MEGABYTES
from dg03.web.gate import HOST, Gate
from dg03.web.workbench import Workbench

# Some threads wait for their turn to calculate, and one must stay free to cancel them.
_THREADS = 12


class WorkbenchServer:
    def __init__(self, workbench: Workbench, port: int) -> None:
        """Listens on the port, or on any free one if it is 0."""
        try:
            listener = socket.create_server((HOST, port))
        except OSError as error:
            # The numbers of Windows' socket errors mean nothing to os.strerror.
            reason = (error.strerror or str(error)).partition(" (while")[0].rstrip(".")
            message = f"cannot listen here: {reason}; choose another port"
            raise refusal(Place(f"--port {port}"), message) from None
        self.gate = Gate(make_application(workbench), listener.getsockname()[1])
        self._workbench = workbench
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        self._server = create_server(
            self.gate,
            sockets=[listener],
            threads=_THREADS,
            ident="dg03",
            max_request_body_size=(MOST_UPLOAD_MEGABYTES + 1) * MEGABYTE,
        )

    def run(self) -> None:
        """Serves requests until the process is stopped."""
        try:
            self._server.run()
        finally:
            self._workbench.jobs.cancel()
            self._server.close()
